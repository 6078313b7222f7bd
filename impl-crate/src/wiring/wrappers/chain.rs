//! A port's layers, as a list of types. `Place` is where the app holds a layer's value, and `Rest` is
//! the list of the layers beneath it.

use core::marker::PhantomData;

use super::observer::{Nobody, Observer};
use crate::app::Impl;
use crate::ports::lend::Holds;
use crate::ports::pick::Picks;

/// The adapter that calls the layers `L`, and beneath them the adapter `A`.
// It has no size, so its impls cannot overlap with a port's impl for every value.
pub struct Chain<L, A: ?Sized> {
    _unsized: [(PhantomData<L>, PhantomData<A>)],
}

/// A wrapper. `Index` tells its port from the app's other ports.
pub struct Wraps<Index, Place, Rest>(PhantomData<(Index, Place, Rest)>);

/// An observer.
pub struct Observes<Place, Rest>(PhantomData<(Place, Rest)>);

/// The end of the list.
pub struct Bottom;

/// The wrapper of a layer that has none. It writes no method.
pub struct Through;

/// Selects the adapter `A` for any port. A chain asks through it for what lies beneath, as the port asks
/// the app, so that an error names what the adapter lacks.
pub struct Just<A: ?Sized>(PhantomData<A>);

impl<const PORT: u128, Arguments, Asker, Caller, A: ?Sized> Picks<PORT, Arguments, Asker, Caller>
    for Just<A>
{
    type Adapter = A;
}

/// A list of layers.
pub trait Layers: 'static {
    /// The adapter that calls them, and beneath them `A`.
    type Over<A: ?Sized>: ?Sized;
    /// The same without the first of them.
    type Next<A: ?Sized>: ?Sized;
}

impl Layers for Bottom {
    type Over<A: ?Sized> = A;
    type Next<A: ?Sized> = A;
}

impl<Index: 'static, Place: 'static, Rest: Layers> Layers for Wraps<Index, Place, Rest> {
    type Over<A: ?Sized> = Chain<Self, A>;
    type Next<A: ?Sized> = Rest::Over<A>;
}

impl<Place: 'static, Rest: Layers> Layers for Observes<Place, Rest> {
    type Over<A: ?Sized> = Chain<Self, A>;
    type Next<A: ?Sized> = Rest::Over<A>;
}

/// Leaves out a list's first layer unless `IS_KEPT`. Only the compiler knows whether the port that a
/// layer names is the one that is selected.
pub trait First<const IS_KEPT: bool> {
    /// What remains.
    type Kept;
}

impl<L> First<true> for L {
    type Kept = L;
}

impl<Index, Place, Rest> First<false> for Wraps<Index, Place, Rest> {
    type Kept = Rest;
}

impl<Place, Rest> First<false> for Observes<Place, Rest> {
    type Kept = Rest;
}

/// What a list's first layer does with a call on `Impl<T>`.
///
/// `MAY_LEAVE` is the port's word that the call can go on with other deps than it came with.
pub trait Layer<T, const MAY_LEAVE: bool>: 'static {
    /// The call goes on with `Impl<State>` as deps.
    type State;
    /// `Nobody`, if the layer is no observer.
    type Observer: Observer + ?Sized;
    /// [`Through`], if the layer is no wrapper.
    type Wrapper: ?Sized;

    /// The deps to go on with.
    fn state(deps: &Impl<T>) -> &Impl<Self::State>;

    /// The observer.
    fn observer(deps: &Impl<T>) -> &Self::Observer;
}

impl<T: Holds<Place>, Index: 'static, Place: 'static, Rest: Layers, const MAY_LEAVE: bool>
    Layer<T, MAY_LEAVE> for Wraps<Index, Place, Rest>
{
    type State = T;
    type Observer = Nobody;
    type Wrapper = T::Value;

    #[inline]
    fn state(deps: &Impl<T>) -> &Impl<T> {
        deps
    }

    #[inline]
    fn observer(_: &Impl<T>) -> &Nobody {
        &Nobody
    }
}

impl<T, Place: 'static, Rest: Layers, const MAY_LEAVE: bool> Layer<T, MAY_LEAVE>
    for Observes<Place, Rest>
where
    T: Holds<Place, Value: Observer>,
{
    type State = T;
    type Observer = T::Value;
    type Wrapper = Through;

    #[inline]
    fn state(deps: &Impl<T>) -> &Impl<T> {
        deps
    }

    #[inline]
    fn observer(deps: &Impl<T>) -> &T::Value {
        T::get(deps)
    }
}

/// How a wrapper's methods find their `self`.
pub trait Wrapping<T>: 'static {
    /// The wrapper.
    type Value: ?Sized;

    /// Its value.
    fn value(deps: &Impl<T>) -> &Self::Value;
}

impl<T: Holds<Place>, Index: 'static, Place: 'static, Rest: 'static> Wrapping<T>
    for Wraps<Index, Place, Rest>
{
    type Value = T::Value;

    #[inline]
    fn value(deps: &Impl<T>) -> &T::Value {
        T::get(deps)
    }
}

/// Gives a wrapper one associated type of its port. `NAME` is a hash of that type's name.
pub trait Item<const NAME: u64> {
    /// The type, as the adapter has it.
    type Is;
}
