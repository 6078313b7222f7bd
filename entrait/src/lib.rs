//! Dependency injection at no run-time cost.
//!
//! A function names what it needs as trait bounds on its first parameter, its *deps*.
//! [`#[entrait(Name)]`](macro@entrait) adds a trait with one method of the same signature, and
//! implements it for [`Impl<T>`] under those bounds. The compiler checks the whole graph, every
//! call is static, and a test passes a mock or a fake as deps.
//!
//! What the logic needs from outside is a *port*, and any struct that implements it is an adapter.
//! With the feature `wiring`, a *blueprint* builds the app from constructors.
//!
//! ```
//! use entrait::*;
//!
//! #[entrait(port)]
//! trait Clock {
//!     fn hour(&self) -> u8;
//! }
//!
//! #[entrait(Greet)]
//! fn greet(deps: &impl Clock) -> &'static str {
//!     if deps.hour() < 12 { "Good morning" } else { "Good evening" }
//! }
//!
//! struct Fixed(u8);
//!
//! impl Clock for Fixed {
//!     fn hour(&self) -> u8 {
//!         self.0
//!     }
//! }
//!
//! # #[cfg(feature = "wiring")]
//! #[entrait_blueprint(app(App))]
//! mod wiring {
//!     use super::*;
//!
//!     #[singleton(provides(Clock))]
//!     fn clock() -> Fixed {
//!         Fixed(9)
//!     }
//! }
//!
//! # #[cfg(feature = "wiring")]
//! assert_wired!(App: Greet); // Names what the app lacks, at any depth.
//!
//! fn main() {
//! #   #[cfg(feature = "wiring")]
//!     assert_eq!(App::build().greet(), "Good morning");
//!     assert_eq!(greet(&Fixed(20)), "Good evening"); // As a test would call it.
//! }
//! ```
//!
//! From there, the option `within` runs a function in a transaction, on the crate `entrait-sqlx`, and
//! the extractor `Scoped` gives an axum handler a request's values. The guide in the repository's
//! `docs` shows both. [The attribute's page](macro@entrait) lists the options and features.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "axum")]
extern crate std;

mod attributes;
#[cfg(feature = "axum")]
mod scoped;
#[cfg(feature = "wiring")]
mod wiring;

/// The features of this build, which may differ between host and target. The derive adds the module
/// `chosen`, with the attributes that know them.
#[derive(entrait_macros::ChooseAttributes)]
#[allow(dead_code, non_camel_case_types)]
#[rustfmt::skip]
enum Features {
    #[cfg(feature = "unimock")] unimock,
    #[cfg(feature = "overrides")] overrides,
    #[cfg(feature = "wiring")] wiring,
    #[cfg(feature = "async-trait")] async_trait,
    #[cfg(feature = "use-async-trait")] use_async_trait,
    #[cfg(feature = "erase")] erase,
    #[cfg(feature = "axum")] axum,
}

pub use entrait_impl::{Impl, OneOf};
/// *Needs the feature `overrides`.*
#[cfg(feature = "overrides")]
pub use entrait_impl::{Overrides, Stub};

/// Replacing a port's adapter in the real app. *Needs the features `overrides` and `wiring`.*
#[cfg(all(feature = "overrides", feature = "wiring"))]
pub mod overrides {
    pub use entrait_impl::faking::{Fake, fake};
}

// Errors name this macro by its path.
#[doc(hidden)]
pub use entrait_macros::wired as __assert_wired;

pub use self::attributes::*;
#[cfg(feature = "axum")]
pub use self::scoped::{AxumScope, AxumScopeError, Scoped};
#[cfg(feature = "wiring")]
pub use self::wiring::*;

/// Checks at compile time that `Impl<App>` has each of the traits: `assert_wired!(App: A, B, ..)`.
///
/// If one is lacking, the error is at that trait's line and names the impl to add, however many
/// layers down it is needed. In place of the app you can name a blueprint's scope, or a context
/// that has a `parent`. It is checked as entered, with all its values set.
///
/// ```
/// use entrait::*;
///
/// #[entrait]
/// trait Clock {}
///
/// #[entrait(Stamp)]
/// fn stamp(_deps: &impl Clock) {}
///
/// struct App;
/// impl Clock for App {}
///
/// assert_wired!(App: Stamp);
/// ```
#[macro_export]
macro_rules! assert_wired {
    ($($input:tt)*) => {
        $crate::__assert_wired! { $crate $($input)* }
    };
}

/// The crate's items, with attributes that behave as those of the older `entrait` 0.7 do.
///
/// Only items with `mock_api` get a unimock API. A function or module with generic deps and no mock
/// is implemented for every type that meets its bounds, not for [`Impl<T>`] alone.
///
/// ```
/// use entrait::v07::*;
///
/// #[entrait(Answer)]
/// fn answer<D>(_deps: &D) -> u8 {
///     42
/// }
///
/// assert_eq!("any type".answer(), 42);
/// ```
pub mod v07 {
    /// [`entrait_export`](macro@crate::entrait_export), as [version 0.7](self) has it.
    pub use crate::chosen::entrait_export_v07 as entrait_export;
    /// [`entrait`](macro@crate::entrait), as [version 0.7](self) has it.
    pub use crate::chosen::entrait_v07 as entrait;

    #[doc(no_inline)]
    pub use crate::*;
}

/// What generated code refers to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "async-trait")]
    pub use async_trait::async_trait;
    pub use entrait_impl::__private::*;
    pub use entrait_macros::{configured, renamed};
    #[cfg(feature = "unimock")]
    pub use unimock;
    #[cfg(feature = "axum")]
    pub use {crate::scoped::Entered, std::sync::Arc};
}
