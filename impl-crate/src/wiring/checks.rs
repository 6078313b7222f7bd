//! Questions about an app's values that only the compiler can answer, since a macro sees only spelling.
//!
//! Several use one trick. An inherent constant applies only to the types of its impl, and is preferred to
//! a trait's constant of the same name, which applies to all. So `Alike::<u8, Byte>::SAME` finds the
//! inherent `true` if `Byte` is an alias of `u8`, and otherwise the trait's `false`.

use core::marker::PhantomData;

use crate::ports::lend::At;

/// `Alike::<A, B>::SAME` tells whether two names stand for one type.
pub struct Alike<A: ?Sized, B: ?Sized>(PhantomData<A>, PhantomData<B>);

impl<T: ?Sized> Alike<T, T> {
    /// They do.
    pub const SAME: bool = true;
}

/// The other answer of [`Alike`].
pub trait MayDiffer {
    /// They do not.
    const SAME: bool = false;
}

impl<A: ?Sized, B: ?Sized> MayDiffer for Alike<A, B> {}

/// Switches off the impls of a value whose type an earlier value has, so that the two do not conflict.
///
/// The app computes `At<0>` for a value that is the first of its type, and `At<3>` for a repeat at place 3.
/// Each of the value's impls has the bound `Here: Verdict<Is = that>`, which holds only for `At<0>`. `Here`
/// is a type of the user's crate, since only of those does the compiler trust a bound to stay false.
pub trait Verdict {
    /// Always `At<0>`.
    type Is;
}

impl<T> Verdict for T {
    type Is = At<0>;
}

/// Reports such a repeat. It is asked of the same `At<N>`, and only `At<0>` has it.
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

/// Explains why a unit's value `X` cannot be read outside the unit.
///
/// The app implements `ParamRef<X>` under this bound, which no type meets. A call outside the unit then
/// fails on the bound, and so gets this message in place of "has no `X`".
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
