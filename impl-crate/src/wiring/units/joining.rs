//! Which unit a caller opens. [The parent module](super) has a worked example.
//!
//! The app names a unit for each kind. That answer is passed down through each context between the app
//! and the caller. A context that already holds the unit's values changes it, most often to `()`, which
//! opens nothing.

use crate::wiring::scope::Scope;
use crate::wiring::store::{Handler, Stored};

/// An app or a scope from which functions can run `within = Kind`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no scope for the unit of work `{Kind}`",
    note = "add one to its blueprint: `scope(Name, unit = {Kind}, builds(..))`\n\
            or without a blueprint, write `#[entrait_context(parent = {Self}, unit = {Kind})]` and implement \
            `entrait::contexts::Unit` for it, with its fields set: `Name<contexts::Set<Field>>`"
)]
pub trait Within<Kind: ?Sized> {
    /// An [`Open`], or `()`.
    type Unit;
}

/// A public type that stands for a unit's context.
///
/// The app's impl of [`Within`] must name the context, and the impl of a public app may not name a private
/// type. So each unit gets an empty public struct, which leads to the context through this trait.
pub trait Names {
    /// The context.
    type Context;
}

/// The context of a unit's scope. It lends the values of the unit `U`.
pub struct Open<U: Names, const IS_ASYNC: bool>(pub(super) U::Context);

/// Whether a context already holds what the unit `U` builds.
pub trait Joins<U> {
    /// What a call from this context opens. `Own` is what it would open if the context were not there,
    /// and is the answer unless the context holds the unit's values. If it does, the answer is `()`, or
    /// one of the ways in [`layers`](super::layers) to enter the unit again.
    type Or<Own>;
}

impl<U> Joins<U> for () {
    type Or<Own> = Own;
}

// A unit's context can be entered by hand or opened by a method, and only in the second case may a nested
// unit take its place. So for an opened one we ask the unit's name, which has an answer of its own.
impl<U, C: Names + Joins<U>, const IS_ASYNC: bool> Joins<U> for Open<C, IS_ASYNC> {
    type Or<Own> = C::Or<Own>;
}

impl<U, F: Stored, C: Joins<U>> Joins<U> for Handler<'_, F, C> {
    type Or<Own> = C::Or<Own>;
}

/// Passes the answer of [`Within`] from an app or a scope down to its child, whose context is `C`.
pub trait Below<C> {
    /// An [`Open`], or `()`.
    type Unit;
}

impl<C> Below<C> for () {
    type Unit = ();
}

impl<U: Names, C: Joins<U>, const IS_ASYNC: bool> Below<C> for Open<U, IS_ASYNC> {
    type Unit = C::Or<Self>;
}

impl<Kind: ?Sized, P, A: Within<Kind, Unit: Below<C>>, C> Within<Kind> for Scope<P, A, C> {
    type Unit = <A::Unit as Below<C>>::Unit;
}

#[cfg(feature = "unimock")]
impl<Kind: ?Sized> Within<Kind> for unimock::Unimock {
    type Unit = ();
}

#[cfg(feature = "overrides")]
impl<Kind: ?Sized> Within<Kind> for crate::Stub {
    type Unit = ();
}
