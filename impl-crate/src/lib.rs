//! The run-time half of entrait: [`Impl`], and the helpers that generated code goes through.
//!
//! Depend on the `entrait` crate, which re-exports all of this.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "erase")]
extern crate alloc;
#[cfg(feature = "overrides")]
extern crate std;

mod absent;
mod app;
#[cfg(feature = "erase")]
mod erase;
#[cfg(all(feature = "overrides", feature = "wiring"))]
mod fakes;
mod mocking;
#[cfg(feature = "overrides")]
mod overrides;
mod ports;
mod spelling;
mod wired;
#[cfg(feature = "wiring")]
mod wiring;

pub use app::Impl;
#[cfg(feature = "overrides")]
pub use overrides::{Overrides, Stub};
pub use ports::one_of::OneOf;

#[cfg(feature = "wiring")]
pub use wiring::{detach::Detach, param::*, scope::Scope, store::ContextStore};

/// The kinds of unit of work, and the types that contexts and scopes are made of.
#[cfg(feature = "wiring")]
pub mod contexts {
    pub use crate::wiring::context::{Set, Vacant};
    pub use crate::wiring::scope::{ChildOf, Static};
    pub use crate::wiring::store::{Handler, Store};
    pub use crate::wiring::units::traits::{AsyncUnit, LocalUnit, Unit};

    // Programs do not write these, but errors name them, and by this path.
    #[doc(hidden)]
    pub use crate::{
        ports::lend::{At, Holds, HoldsMut, Provided, Same},
        wiring::checks::{OwnType, Provides, SingletonOf},
        wiring::context::{Field, Has, Slot},
        wiring::scope::{
            ByClone, ByMaybeRef, ByPlace, ByRef, InApp, InContext, Locate, ReadClone, ReadMaybeRef,
            ReadPlace, ReadRef, Select,
        },
        wiring::units::joining::{Below, Joins, Names, Open, Within},
        wiring::units::layers::Inside,
        wiring::units::lookup::{Builds, InUnit, Nested, Settles, Sorts},
        wiring::units::running::{Call, LocalCall, Opens, OpensLocally, OpensNow},
        wiring::units::traits::{Absorbs, Fallible},
    };
}

/// What a function can ask of the unit of work that it runs in, and what a value can.
#[cfg(feature = "wiring")]
pub mod units {
    pub use crate::wiring::units::on_commit::OnCommit;
    pub use crate::wiring::units::traits::MustFinish;
}

/// Replacing a port's adapter in the real app. *Needs the features `overrides` and `wiring`.*
#[cfg(all(feature = "overrides", feature = "wiring"))]
pub mod faking {
    pub use crate::fakes::{Fake, fake};
}

/// Spans, metrics and logs for any number of ports, from one value.
#[cfg(feature = "wiring")]
pub mod observers {
    pub use crate::wiring::wrappers::observer::{Call, Observer, Outcome};
    #[cfg(feature = "tracing")]
    pub use crate::wiring::wrappers::spans::Spans;
}

/// What generated code refers to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "wiring")]
    pub use crate::__declare_actions as declare_actions;
    pub use crate::absent::{Absent, absent};
    pub use crate::app::{Heir, same_mut, same_ref};
    #[cfg(feature = "unimock")]
    pub use crate::mocking::asking::{CannotRun, ask_later, ask_now, describe};
    pub use crate::mocking::{Arguments, AtOnce, Unmocked};
    pub use crate::ports::late::Late;
    pub use crate::ports::lend::{At, Holds, HoldsMut, ParamMut, ParamRef, Provided};
    pub use crate::ports::one_of::either;
    pub use crate::ports::pick::{Carries, Itself, Picks, Port, refuse};
    pub use crate::spelling::{
        Debuggable, Detached, Hides, Matchable, MayDebug, MayHide, Mentioning, Returns, Shown,
    };
    pub use crate::wired::{Checked, Enters, MayEnter, Subject};
    #[cfg(feature = "wiring")]
    pub use crate::wiring::{
        checks::{Alike, Extractor, MayBeResult, MayDiffer, OnlyWithin, Verdict},
        context::{Field, Has, Slot, replace},
        innermost::{If, Offers},
        scope::{ByClone, ByMaybeRef, ByPlace, ByRef, ChildOf, InApp, InContext, Locate, Select},
        shared::SyncDeps,
        store::{Fill, Fork, ForkSlot, Stored},
        units::layers,
        units::on_commit::Defers,
        units::policy::{LocalPolicy, Policy, PolicyNow},
        units::retry::{Repeatable, Repeats, RepeatsLocally, retry_now},
        units::running::sendable,
        units::traits::{AsyncStages, LocalStages, Stages},
        wrappers::beneath::{Beneath, Bit, Remaining, beneath},
        wrappers::chain::{
            Bottom, Chain, First, Item, Just, Layer, Layers, Observes, Through, Wrapping, Wraps,
        },
        wrappers::observed::Watch,
        wrappers::outcome::{Returned, never_fails},
    };
    // `#[entrait] impl WrapRepo` has three blocks too: a wrapper, an error and an adapter.
    #[cfg(feature = "erase")]
    pub use crate::{
        __for_erased as for_erased, __for_erased_port as for_erased_port,
        __for_refused_erase as for_refused_erase,
    };
    pub use crate::{
        __for_other as for_other, __for_port as for_port, __for_selector as for_selector,
        __for_unfit_port as for_unfit_port,
    };
    #[cfg(feature = "wiring")]
    pub use crate::{__for_port as for_wrapper, __for_selector as for_unwrappable};
    /// What fakes are made of.
    #[cfg(all(feature = "overrides", feature = "wiring"))]
    pub mod fakes {
        pub use std::sync::Arc;
        pub use std::vec::Vec;

        pub use crate::fakes::calling::*;
        pub use crate::fakes::finding::*;
        pub use crate::fakes::spared::Spared;
        pub use crate::fakes::store::{Entry, Store, Supplies, Value};
        pub use crate::fakes::{FakedIn, Fakes, TakesFake};
    }
    /// What the option `erase` refers to.
    #[cfg(feature = "erase")]
    pub mod erase {
        pub use crate::erase::*;
    }
    #[cfg(feature = "overrides")]
    pub use {
        crate::overrides::futures::{Boxing, replace as call_override},
        crate::overrides::{BoxFuture, Guard, LocalBoxFuture, Method, find, is_layered, rarely},
        either::Either,
        std::boxed::Box,
    };
}
