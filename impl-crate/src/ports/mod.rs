//! What lets a value be a port's adapter. A crate that only declares ports needs it too, so no
//! feature hides it.

pub mod late;
pub mod lend;
pub mod one_of;
pub mod pick;
