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
#[cfg(feature = "wiring")]
mod wiring;

pub use app::Impl;
#[cfg(feature = "overrides")]
pub use overrides::{Overrides, Stub};

#[cfg(feature = "wiring")]
pub use wiring::{param::*, scope::Scope, store::ContextStore};

/// The types that `#[entrait_context]` builds on. Signatures rarely need to name them.
#[cfg(feature = "wiring")]
pub mod contexts {
    pub use crate::wiring::context::{Set, Vacant};
    pub use crate::wiring::store::{Handler, Store};
}

/// What generated code refers to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::absent::{Absent, absent};
    pub use crate::app::{Heir, same_mut, same_ref};
    pub use crate::spelling::{
        Beside, Debuggable, Detached, Hides, Matchable, MayDebug, MayHide, Returns, Shown,
    };
    #[cfg(feature = "wiring")]
    pub use crate::wiring::{
        context::{Field, Has, Slot, replace},
        scope::{ByClone, ByMaybeRef, ByRef, ChildOf, InApp, InContext, Locate, Select},
        store::{Fill, Fork, ForkSlot, Stored},
    };
    #[cfg(feature = "overrides")]
    pub use {
        crate::overrides::{BoxFuture, LocalBoxFuture, Method, find, is_layered, rarely, set},
        either::Either,
        std::boxed::Box,
    };
}
