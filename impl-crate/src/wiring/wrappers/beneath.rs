//! A wrapper's deps: the caller's, but that the wrapper's own port is what lies beneath it.

use core::marker::PhantomData;
use core::ops::Deref;

use super::chain::{Bottom, Chain, Layer, Layers, Through, Wraps};
use super::observer::Nobody;
use crate::app::Impl;
use crate::ports::lend::At;
use crate::wiring::innermost::Offers;
use crate::wiring::scope::{Locate, Scope};
use crate::wiring::units::joining::Joins;
use crate::wiring::units::on_commit::{Defers, OnCommit};

/// The context of the deps of the wrapper `L`. It holds nothing, and leaves every question to the caller.
pub struct Beneath<L>(PhantomData<fn() -> L>);

/// The deps of the wrapper `L`, which `caller` has called.
#[inline]
pub fn beneath<L, T>(caller: &Impl<T>) -> Impl<Scope<&Impl<T>, T, Beneath<L>>> {
    Scope::open(caller, Beneath(PhantomData))
}

impl<L> Clone for Beneath<L> {
    fn clone(&self) -> Self {
        Self(PhantomData)
    }
}

impl<A, X: ?Sized, How, L> Locate<A, X, How> for Beneath<L>
where
    (): Locate<A, X, How>,
{
    type Place = <() as Locate<A, X, How>>::Place;
}

impl<U, L> Joins<U> for Beneath<L> {
    type Or<Own> = Own;
}

impl<P: Deref<Target = Impl<A>>, A: OnCommit, L> Defers<Scope<P, A, Self>> for Beneath<L> {
    #[inline]
    fn defer(scope: &Scope<P, A, Self>, action: impl FnOnce() + Send + 'static) {
        Scope::parent(scope).on_commit(action);
    }
}

impl<const N: usize, L> Offers<At<N>> for Beneath<L> {
    type Or<Outer: ?Sized> = Outer;
}

/// For [`Offers`]: which layers of the port at `Index` are still to come?
pub struct Remaining<Index>(PhantomData<Index>);

impl<Asked, Index: Equals<Asked>, Place, Rest> Offers<Remaining<Asked>>
    for Beneath<Wraps<Index, Place, Rest>>
{
    type Or<Outer: ?Sized> = Index::Then<Leaves<Index, Rest>, Outer>;
}

// An index is a list of bits, which ends with `()`. No impl could say that two constants differ.

/// A bit of an index, before the `Others`.
pub struct Bit<const IS_SET: bool, Others>(PhantomData<Others>);

/// Compares two indices of one length.
pub trait Equals<Other> {
    /// `Yes` if they are equal, and else `No`.
    type Then<Yes, No: ?Sized>: ?Sized;
}

impl Equals<()> for () {
    type Then<Yes, No: ?Sized> = Yes;
}

impl<const IS_SET: bool, A: Equals<B>, B> Equals<Bit<IS_SET, B>> for Bit<IS_SET, A> {
    type Then<Yes, No: ?Sized> = A::Then<Yes, No>;
}

impl<A, B> Equals<Bit<true, B>> for Bit<false, A> {
    type Then<Yes, No: ?Sized> = No;
}

impl<A, B> Equals<Bit<false, B>> for Bit<true, A> {
    type Then<Yes, No: ?Sized> = No;
}

/// The first layer of a call that a wrapper makes to its own port. It goes back to the caller's deps,
/// so that the adapter runs on the same type with a wrapper as without one.
pub struct Leaves<Index, Rest>(PhantomData<(Index, Rest)>);

impl<Index: 'static, Rest: Layers> Layers for Leaves<Index, Rest> {
    type Over<A: ?Sized> = Chain<Self, A>;
    type Next<A: ?Sized> = Rest::Over<A>;
}

/// The deps that a call on `Impl<T>` goes on with.
pub trait Step<T, const MAY_LEAVE: bool> {
    /// Their state.
    type State;

    /// The deps.
    fn take(deps: &Impl<T>) -> &Impl<Self::State>;
}

/// The innermost context is the wrapper's.
impl<P: Deref<Target = Impl<A>>, A, C, Index, Rest> Step<Scope<P, A, C>, true>
    for Leaves<Index, Rest>
{
    type State = A;

    #[inline]
    fn take(deps: &Impl<Scope<P, A, C>>) -> &Impl<A> {
        Scope::parent(deps)
    }
}

/// The port has types that depend on its deps.
impl<T, Index, Rest> Step<T, false> for Leaves<Index, Rest> {
    type State = T;

    #[inline]
    fn take(deps: &Impl<T>) -> &Impl<T> {
        deps
    }
}

/// The wrapper has opened a unit, or called another port's wrapper, and the adapter must see that.
impl<T, const MAY_LEAVE: bool> Step<T, MAY_LEAVE> for Bottom {
    type State = T;

    #[inline]
    fn take(deps: &Impl<T>) -> &Impl<T> {
        deps
    }
}

impl<P, A, C, Index: 'static, Rest: Layers, const MAY_LEAVE: bool> Layer<Scope<P, A, C>, MAY_LEAVE>
    for Leaves<Index, Rest>
where
    C: Offers<Remaining<Index>, Or<Bottom>: Step<Scope<P, A, C>, MAY_LEAVE>>,
{
    type State = <C::Or<Bottom> as Step<Scope<P, A, C>, MAY_LEAVE>>::State;
    type Observer = Nobody;
    type Wrapper = Through;

    #[inline]
    fn state(deps: &Impl<Scope<P, A, C>>) -> &Impl<Self::State> {
        <C::Or<Bottom>>::take(deps)
    }

    #[inline]
    fn observer(_: &Impl<Scope<P, A, C>>) -> &Nobody {
        &Nobody
    }
}
