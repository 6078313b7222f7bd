//! Dependency injection at no run-time cost.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "axum")]
extern crate std;

#[cfg(feature = "axum")]
mod scoped;

#[cfg(feature = "axum")]
pub use self::scoped::{AxumScope, Scoped};
pub use entrait_impl::Impl;
#[cfg(feature = "wiring")]
pub use entrait_impl::{
    ContextStore, Param, ParamMaybeMut, ParamMaybeRef, ParamMut, ParamRef, ParamRemove, ParamSet,
    ParamTake, Scope, contexts,
};
#[cfg(feature = "overrides")]
pub use entrait_impl::{Overrides, Stub};
#[cfg(all(feature = "wiring", feature = "unimock"))]
pub use entrait_impl::{
    ParamMaybeMutMock, ParamMaybeRefMock, ParamMock, ParamMutMock, ParamRefMock,
};
pub use entrait_macros::{entrait, entrait_dyn_impl, entrait_export, entrait_impl};
#[cfg(feature = "wiring")]
pub use entrait_macros::{entrait_app, entrait_blueprint, entrait_context};

/// Checks at compile time that `Impl<App>` has each of the traits.
#[macro_export]
macro_rules! assert_wired {
    ($($input:tt)*) => {
        $crate::__private::wired! { $crate $($input)* }
    };
}

/// The crate's items, with attributes that behave as those of the older `entrait` 0.7 do.
pub mod v07 {
    pub use entrait_macros::{entrait_export_v07 as entrait_export, entrait_v07 as entrait};

    pub use crate::*;
}

/// What generated code refers to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "async-trait")]
    pub use async_trait::async_trait;
    pub use entrait_impl::__private::*;
    pub use entrait_macros::{configured, wired};
    #[cfg(feature = "unimock")]
    pub use unimock;
    #[cfg(feature = "axum")]
    pub use {crate::scoped::Entered, axum_core::response::IntoResponse, std::sync::Arc};
}
