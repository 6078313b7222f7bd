//! Reads a blueprint: its options, and the functions of its module that bear a mark.

mod functions;
mod hook;
mod hook_kind;
mod marks;
mod targets;

pub use self::functions::{Call, Constructor};
pub use self::hook::Hook;
pub use self::hook_kind::{AtTheEnd, HookKind, Returns};
pub use self::marks::{Functions, functions};
pub use self::targets::{Axum, Target, targets};
