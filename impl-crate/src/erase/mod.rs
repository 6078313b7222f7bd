//! The run-time side of the option `erase`: the deps as a trait object, and boxed futures.

mod futures;
mod gate;
#[cfg(feature = "wiring")]
mod params;

use core::fmt;

pub use alloc::boxed::Box;

pub use self::futures::{Args, Boxed, LocalBoxed, later, later_locally};
pub use crate::{__erase_keep as keep, __erase_skip as skip};

/// The deps of an erased function, with debug assertions. `T` is a trait object of its bounds.
pub struct Erased<'a, T: ?Sized>(pub &'a T);

impl<T: ?Sized + fmt::Debug> fmt::Debug for Erased<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: ?Sized + fmt::Display> fmt::Display for Erased<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
