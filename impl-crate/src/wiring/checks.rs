//! Questions about an app's values that only the compiler can answer.

use core::marker::PhantomData;

use crate::ports::lend::At;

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

/// The verdict under which a value's impls hold. It is asked of a type of the user's crate, since
/// only then does the compiler trust the answer not to change.
pub trait Verdict {
    /// That on the first value of a type.
    type Is;
}

impl<T> Verdict for T {
    type Is = At<0>;
}

/// Holds for the verdict on a value that has the type `T` to itself. That on a repeat is its place.
#[diagnostic::on_unimplemented(
    message = "two values have the type `{T}`, under different names",
    label = "this is the second",
    note = "values are found by their type, and an alias is no new type; give one of them a newtype \
            such as `struct Name({T});`"
)]
pub trait OwnType<T: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> OwnType<T> for At<0> {}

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

/// Never holds. An app has a unit's value `X` only under this bound, so that the error says why not.
#[diagnostic::on_unimplemented(
    message = "`{X}` exists only within a unit of work, and this call is outside one",
    note = "add `within = {Kind}` to the `#[entrait(..)]` of the function that needs it, or of one that calls it, \
            and let that function return a `Result`\n\
            if it provides a port that should also work outside a unit, let a singleton provide that port too"
)]
pub trait OnlyWithin<X: ?Sized, Kind: ?Sized> {
    /// Stands for what is behind the value's pointers.
    type Value: ?Sized;

    /// Stands for the value.
    fn absent(&self) -> &X;
}

/// `Extractor::CANNOT_FINISH` warns of an axum scope that has a finish hook.
pub struct Extractor;

impl Extractor {
    /// The warning.
    #[deprecated = "the extractor `Scoped` cannot run this scope's `#[finish]` hook, so a handler would \
                    answer and store nothing; build the value in a unit of work and give the function \
                    `within = Kind`, or write `axum(handler_finishes)` if each handler calls `finish` itself"]
    pub const CANNOT_FINISH: () = ();
}
