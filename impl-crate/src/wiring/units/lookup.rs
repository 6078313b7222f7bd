//! Whether a unit's scope finds a value in the unit or in its caller.
//!
//! No impl can say "every type but the unit's own". But the app knows its values and those of its
//! units, and each context knows its own, so the caller can sort any value that there is.

use core::marker::PhantomData;

use super::joining::{Names, Open};
use crate::ports::lend::{Holds, ParamRef};
use crate::wiring::param::{Param, ParamMaybeRef};
use crate::wiring::scope::{ByClone, ByMaybeRef, ByPlace, ByRef, InApp, InContext, Locate, Scope};

/// An app or a scope that knows whose an `X` is.
#[diagnostic::on_unimplemented(
    message = "neither the unit of work nor its caller has a `{X}`",
    note = "call the function from a scope that has one, or let the app or the unit build it"
)]
pub trait Sorts<X: ?Sized, How> {
    /// [`InUnit`], or where the caller has it.
    type Place;
}

/// A place for [`Sorts`]: some unit of the app builds the value.
pub struct InUnit;

/// For [`Locate`]: the way `How`, from a unit that is opened in the scope.
pub struct Nested<How>(PhantomData<How>);

impl<X: ?Sized, How, P, A, C: Locate<A, X, Nested<How>>> Sorts<X, How> for Scope<P, A, C> {
    type Place = C::Place;
}

impl<X: ?Sized, How, A: Sorts<X, How>> Locate<A, X, Nested<How>> for () {
    type Place = A::Place;
}

impl<X: ?Sized, How, A: Sorts<X, How>, U: Names, const IS_ASYNC: bool> Locate<A, X, Nested<How>>
    for Open<U, IS_ASYNC>
{
    type Place = A::Place;
}

/// Whether this unit is the one that builds an `X`.
pub trait Builds<X: ?Sized> {
    /// [`InContext`] if it is, and else [`InApp`].
    type Place;
}

/// Turns a place of [`Sorts`] into one of [`Locate`], for the unit `U`.
pub trait Settles<U, X: ?Sized> {
    /// [`InContext`] for the unit, and [`InApp`] for its caller.
    type Place;
}

impl<U, X: ?Sized> Settles<U, X> for InApp {
    type Place = Self;
}

impl<U, X: ?Sized> Settles<U, X> for InContext {
    type Place = InApp;
}

impl<U: Builds<X>, X: ?Sized> Settles<U, X> for InUnit {
    type Place = U::Place;
}

macro_rules! locate {
    ($($How:ident)*) => {$(
        impl<X: ?Sized, A, U: Names, const IS_ASYNC: bool> Locate<A, X, $How> for Open<U, IS_ASYNC>
        where
            A: Sorts<X, $How, Place: Settles<U, X>>,
        {
            type Place = <A::Place as Settles<U, X>>::Place;
        }
    )*};
}

locate!(ByClone ByRef ByMaybeRef ByPlace);

impl<U: Names<Context: Clone>, const IS_ASYNC: bool> Clone for Open<U, IS_ASYNC> {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<X, U: Names<Context: Param<X>>, const IS_ASYNC: bool> Param<X> for Open<U, IS_ASYNC> {
    #[inline]
    fn param(&self) -> X {
        self.0.param()
    }
}

impl<X: ?Sized, U: Names<Context: ParamRef<X>>, const IS_ASYNC: bool> ParamRef<X>
    for Open<U, IS_ASYNC>
{
    #[inline]
    fn param_ref(&self) -> &X {
        self.0.param_ref()
    }
}

impl<X, U: Names<Context: ParamMaybeRef<X>>, const IS_ASYNC: bool> ParamMaybeRef<X>
    for Open<U, IS_ASYNC>
{
    #[inline]
    fn param_maybe_ref(&self) -> Option<&X> {
        self.0.param_maybe_ref()
    }
}

impl<Place, U: Names<Context: Holds<Place>>, const IS_ASYNC: bool> Holds<Place>
    for Open<U, IS_ASYNC>
{
    type Value = <U::Context as Holds<Place>>::Value;

    #[inline]
    fn get(this: &Self) -> &Self::Value {
        Holds::get(&this.0)
    }
}
