//! The rules about signatures, one to a file. Lowering applies them to every form.

pub mod attrs;
pub mod callback;
pub mod conversion;
pub mod default_body;
pub mod deps;
pub mod future;
pub mod inherited;
pub mod lifetimes;
pub mod object;
pub mod placeholder;
pub mod recovery;
pub mod send;
pub mod stand_in;
pub mod target;
