//! Helpers on tokens and on the types of syn. They know nothing of entrait.

pub mod borrows;
pub mod editor;
pub mod errors;
pub mod generics;
pub mod mentions;
mod replace;
pub mod source;
mod standard;
pub mod tokens;
pub mod types;
pub mod variance;
pub mod visibility;
pub mod visit_mut;
mod words;
