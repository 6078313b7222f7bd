//! The run-time half of entrait: [`Impl`], and the helpers that generated code goes through.
//!
//! Depend on the `entrait` crate, which re-exports all of this.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "overrides")]
extern crate std;

mod absent;
mod app;
#[cfg(feature = "overrides")]
mod overrides;
mod spelling;

pub use app::Impl;
#[cfg(feature = "overrides")]
pub use overrides::{Overrides, Stub};

/// What generated code refers to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::absent::{Absent, absent};
    pub use crate::app::{same_mut, same_ref};
    pub use crate::spelling::{
        Debuggable, Detached, Hides, Matchable, MayDebug, MayHide, Returns, Shown,
    };
    #[cfg(feature = "overrides")]
    pub use {
        crate::overrides::{BoxFuture, LocalBoxFuture, Method, find, set},
        either::Either,
        std::boxed::Box,
    };
}
