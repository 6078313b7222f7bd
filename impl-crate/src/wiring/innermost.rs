//! Which adapter serves a port that the app and its scopes each provide.

use super::scope::Scope;
use super::store::{Handler, Stored};
use super::units::joining::{Names, Open};

/// An app, a context or a scope, asked whether it holds a provider of `Port`.
pub trait Offers<Port> {
    /// That provider's adapter, or else `Outer`.
    type Or<Outer: ?Sized>: ?Sized;
}

impl<Port> Offers<Port> for () {
    type Or<Outer: ?Sized> = Outer;
}

impl<Port, P, A: Offers<Port>, C: Offers<Port>> Offers<Port> for Scope<P, A, C> {
    type Or<Outer: ?Sized> = C::Or<A::Or<Outer>>;
}

impl<Port, F: Stored, C: Offers<Port>> Offers<Port> for Handler<'_, F, C> {
    type Or<Outer: ?Sized> = C::Or<Outer>;
}

impl<Port, U: Names<Context: Offers<Port>>, const IS_ASYNC: bool> Offers<Port>
    for Open<U, IS_ASYNC>
{
    type Or<Outer: ?Sized> = <U::Context as Offers<Port>>::Or<Outer>;
}

/// A choice between types. Only the compiler knows whether two paths name one port.
pub trait If<const CONDITION: bool> {
    /// `Self` if the condition holds, and else `Other`.
    type Else<Other: ?Sized>: ?Sized;
}

impl<T: ?Sized> If<true> for T {
    type Else<Other: ?Sized> = T;
}

impl<T: ?Sized> If<false> for T {
    type Else<Other: ?Sized> = Other;
}
