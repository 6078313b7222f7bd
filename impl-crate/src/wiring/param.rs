//! The `Param` traits that ports do not need, and `Impl`'s forwarding of them.

use crate::app::{Heir, Impl};
pub use crate::ports::lend::{ParamMut, ParamRef};

#[cfg(feature = "unimock")]
#[unimock::unimock(api = ParamRefMock, mirror = ParamRef)]
pub trait ParamRef<T> {
    fn param_ref(&self) -> &T;
}

#[cfg(feature = "unimock")]
#[unimock::unimock(api = ParamMutMock, mirror = ParamMut)]
pub trait ParamMut<T> {
    fn param_mut(&mut self) -> &mut T;
}

/// Gives a clone of the value of type `T`.
#[cfg_attr(feature = "unimock", unimock::unimock(api = ParamMock))]
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `{T}` to clone",
    note = "the type must be `Clone`, and be a field of the app or be set in the context with `.param_set(..)`"
)]
pub trait Param<T> {
    /// A clone of the value.
    fn param(&self) -> T;
}

/// Lends the value of type `T`, if it is set.
#[cfg_attr(feature = "unimock", unimock::unimock(api = ParamMaybeRefMock))]
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no place for a `{T}`",
    note = "add a field of that type to the app or the context"
)]
pub trait ParamMaybeRef<T> {
    /// The value, if it is set.
    fn param_maybe_ref(&self) -> Option<&T>;
}

/// Lends the value of type `T` mutably, if it is set.
#[cfg_attr(feature = "unimock", unimock::unimock(api = ParamMaybeMutMock))]
pub trait ParamMaybeMut<T> {
    /// The value, if it is set.
    fn param_maybe_mut(&mut self) -> Option<&mut T>;
}

/// Sets a context's value of type `T`.
pub trait ParamSet<T> {
    /// The context with a `T`.
    type Transformed;

    /// Sets the value, and drops any earlier one.
    fn param_set(self, value: T) -> Self::Transformed;
}

/// Drops a context's value of type `T`.
pub trait ParamRemove<T> {
    /// The context without a `T`.
    type Transformed;

    /// Drops the value, if it is set.
    fn param_remove(self) -> Self::Transformed;
}

/// Takes the value of type `T` out of a context.
pub trait ParamTake<T> {
    /// The context without a `T`.
    type Transformed;

    /// The rest of the context, and the value.
    fn param_take(self) -> (Self::Transformed, T);
}

impl<X, T: Param<X>> Param<X> for Impl<T> {
    #[inline]
    fn param(&self) -> X {
        T::param(self)
    }
}

impl<X, T: ParamMaybeRef<X>> ParamMaybeRef<X> for Impl<T> {
    #[inline]
    fn param_maybe_ref(&self) -> Option<&X> {
        T::param_maybe_ref(self)
    }
}

impl<X, T: ParamMaybeMut<X>> ParamMaybeMut<X> for Impl<T> {
    #[inline]
    fn param_maybe_mut(&mut self) -> Option<&mut X> {
        T::param_maybe_mut(self)
    }
}

impl<X, T: ParamSet<X>> ParamSet<X> for Impl<T> {
    type Transformed = Impl<T::Transformed>;

    #[inline]
    fn param_set(self, value: X) -> Self::Transformed {
        let heir = Heir::of(&self);
        heir.wrap(self.into_inner().param_set(value))
    }
}

impl<X, T: ParamRemove<X>> ParamRemove<X> for Impl<T> {
    type Transformed = Impl<T::Transformed>;

    #[inline]
    fn param_remove(self) -> Self::Transformed {
        let heir = Heir::of(&self);
        heir.wrap(self.into_inner().param_remove())
    }
}

impl<X, T: ParamTake<X>> ParamTake<X> for Impl<T> {
    type Transformed = Impl<T::Transformed>;

    #[inline]
    fn param_take(self) -> (Self::Transformed, X) {
        let heir = Heir::of(&self);
        let (rest, value) = self.into_inner().param_take();
        (heir.wrap(rest), value)
    }
}
