//! Reads a blueprint: its options, and the functions of its module that bear a mark.

mod functions;
mod marks;
mod targets;

pub use self::functions::{Call, Constructor, Ending, Functions, Hook};
pub use self::marks::functions;
pub use self::targets::{Target, targets};
