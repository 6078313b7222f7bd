//! Which deps `assert_wired!` checks for a name: an app's `Impl`, or a context as it is entered.

use core::marker::PhantomData;

use crate::app::Impl;

/// A context that has a parent.
pub trait Enters {
    /// Its scope, with every value set.
    type Deps;
}

/// `Subject::<T>::IS_CONTEXT` tells which of the two `T` is.
pub struct Subject<T>(PhantomData<T>);

impl<T: Enters> Subject<T> {
    /// A context.
    pub const IS_CONTEXT: bool = true;
}

/// The other answer of [`Subject`].
pub trait MayEnter {
    /// An app.
    const IS_CONTEXT: bool = false;
}

impl<T> MayEnter for Subject<T> {}

/// Turns that answer into a type.
pub trait Checked<const IS_CONTEXT: bool> {
    /// The deps to check.
    type Deps;
}

impl<T> Checked<false> for T {
    type Deps = Impl<T>;
}

impl<T: Enters> Checked<true> for T {
    type Deps = T::Deps;
}
