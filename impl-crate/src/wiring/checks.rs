//! Questions about an app's values that only the compiler can answer.

use core::marker::PhantomData;

/// `Twins::<A, B>::SAME` tells whether two names stand for one type.
pub struct Twins<A: ?Sized, B: ?Sized>(PhantomData<A>, PhantomData<B>);

impl<T: ?Sized> Twins<T, T> {
    /// They do.
    pub const SAME: bool = true;
}

/// The other answer of [`Twins`].
pub trait MayDiffer {
    /// They do not.
    const SAME: bool = false;
}

impl<A: ?Sized, B: ?Sized> MayDiffer for Twins<A, B> {}

/// Holds for a value that has the type `T` to itself.
#[diagnostic::on_unimplemented(
    message = "two values have the type `{T}`, under different names",
    label = "this is the second",
    note = "values are found by their type, and an alias is no new type; give one of them a newtype \
            such as `struct Name({T});`"
)]
pub trait OwnType<T: ?Sized> {}

/// `Provides::<T>::VALUE` warns if `T` is a `Result`.
pub struct Provides<T: ?Sized>(PhantomData<T>);

impl<T, E> Provides<Result<T, E>> {
    /// It is one.
    #[deprecated = "this constructor returns a `Result` under another name, which is stored even if it \
                    is an error; add `fallible`, as in `#[singleton(fallible)]`, or `fallible = false` \
                    to keep the `Result`"]
    pub const VALUE: () = ();
}

/// The other answer of [`Provides`].
pub trait MayBeResult {
    /// It is none.
    const VALUE: () = ();
}

impl<T: ?Sized> MayBeResult for Provides<T> {}

/// A value that `App::with` takes in place of its constructor. `With` collects such values.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no singleton of `{App}`",
    label = "this has no `#[singleton]` constructor to replace",
    note = "supply exactly the type that a `#[singleton]` provides; an input goes to `build`, and a \
            scoped or transient value cannot be supplied"
)]
pub trait SingletonOf<App, With> {
    /// Adds the value to the others.
    fn supply(self, with: &mut With);
}
