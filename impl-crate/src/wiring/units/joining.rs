//! Which unit a caller opens. One that already holds the unit's values opens `()`, which is none.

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

/// A public name for a unit's context, which a public app could not name if it is private.
pub trait Names {
    /// The context.
    type Context;
}

/// The context of a unit's scope. It lends the values of the unit `U`.
pub struct Open<U: Names, const IS_ASYNC: bool>(pub(super) U::Context);

/// Whether a context already holds what the unit `U` builds.
pub trait Joins<U> {
    /// `Own` if it does not. Else `()`, or a way to enter the unit again.
    type Or<Own>;
}

impl<U> Joins<U> for () {
    type Or<Own> = Own;
}

// The name answers, and not the context: one that a method opened may nest in its own place.
impl<U, C: Names + Joins<U>, const IS_ASYNC: bool> Joins<U> for Open<C, IS_ASYNC> {
    type Or<Own> = C::Or<Own>;
}

impl<U, F: Stored, C: Joins<U>> Joins<U> for Handler<'_, F, C> {
    type Or<Own> = C::Or<Own>;
}

/// What is left of a parent's unit for its scope with the context `C` to open.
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
