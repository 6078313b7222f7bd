//! How an adapter's value is found: by its type, or by its place where the type does not tell.

use core::marker::PhantomData;

use crate::app::Impl;

/// Lends the value of type `T`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `{T}`",
    note = "make it a field of the app, or a field of a context and set it with `.param_set(..)`\n\
            in a blueprint, give it a `#[singleton]`, or list it under the `inputs` of the app or of the caller's scope"
)]
#[cfg_attr(
    not(feature = "wiring"),
    diagnostic::on_unimplemented(
        note = "turn on entrait's feature `wiring`, and put `#[entrait_app]` on the app"
    )
)]
pub trait ParamRef<T: ?Sized> {
    /// The value.
    fn param_ref(&self) -> &T;

    /// The value, for deps that lend several: `deps.param_of::<User>()`.
    #[inline]
    fn param_of<X: ?Sized + Same<T>>(&self) -> &T
    where
        Self: Sized,
    {
        self.param_ref()
    }
}

/// Holds of a type and itself. It lets the type argument of [`ParamRef::param_of`] pick the trait's.
pub trait Same<T: ?Sized> {}

impl<T: ?Sized> Same<T> for T {}

/// Lends the value of type `T` mutably.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `{T}` to change",
    note = "make it a field of a context, and set it with `.param_set(..)`",
    note = "an app's field can be changed only if it `provides` a port, is behind no `Arc`, `Rc` or `&`, \
            and is not reached through a scope"
)]
pub trait ParamMut<T> {
    /// The value.
    fn param_mut(&mut self) -> &mut T;
}

impl<X: ?Sized, T: ParamRef<X>> ParamRef<X> for Impl<T> {
    #[inline]
    fn param_ref(&self) -> &X {
        T::param_ref(self)
    }
}

impl<X, T: ParamMut<X>> ParamMut<X> for Impl<T> {
    #[inline]
    fn param_mut(&mut self) -> &mut X {
        T::param_mut(self)
    }
}

/// The place of a provided value that cannot be found by its type.
pub struct At<const N: usize>;

/// Lends the provided value at `Place`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not hold the value that provides this port",
    note = "call the port in a scope that builds the value"
)]
pub trait Holds<Place> {
    /// The value's type, behind its pointers.
    type Value: ?Sized;

    /// The value.
    fn get(this: &Self) -> &Self::Value;
}

impl<Place, T: Holds<Place>> Holds<Place> for Impl<T> {
    type Value = T::Value;

    #[inline]
    fn get(this: &Self) -> &T::Value {
        T::get(this)
    }
}

/// [`Holds`], for a port that has `&mut self` methods.
#[diagnostic::on_unimplemented(
    message = "`{Self}` only shares the value that provides this port, which has `&mut self` methods",
    note = "keep the value behind no `Arc`, `Rc` or `&`, and call the port on the app itself"
)]
pub trait HoldsMut<Place>: Holds<Place> {
    /// The value.
    fn get_mut(this: &mut Self) -> &mut Self::Value;
}

type Marker<T> = PhantomData<fn(&T)>;

/// The adapter that calls the `X` at `Place`. `IS_OBJECT` says that `X` is a trait object.
// It has no size, so its impls cannot overlap with a port's impl for every value.
pub struct Provided<X: ?Sized, Place, const IS_OBJECT: bool = false> {
    _unsized: [(Marker<X>, Marker<Place>)],
}
