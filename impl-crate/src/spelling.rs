//! Macros see how a type is spelt, and a path such as `Formatter` can hide a lifetime. These types
//! leave such questions to the compiler.

use core::fmt::Debug;
use core::marker::PhantomData;

/// Names the result of a function pointer.
///
/// `<fn(&'a ()) -> R as Returns>::Output` is `R` with `'a` for every elided lifetime, hidden ones
/// too. It is also the one way to write `!` as a type argument.
pub trait Returns {
    /// The `R`.
    type Output: ?Sized;
}

#[allow(clippy::needless_lifetimes, reason = "one lifetime, not all of them")]
impl<'a, R: ?Sized> Returns for fn(&'a ()) -> R {
    type Output = R;
}

/// `<T as Mentioning<U>>::Itself` is `T`, in a spelling that uses `U`.
pub trait Mentioning<U> {
    /// The `T`.
    type Itself: ?Sized;
}

impl<T: ?Sized, U> Mentioning<U> for T {
    type Itself = T;
}

/// `&Self`, spelt so that elided lifetimes in the result come from the arguments, as they do for
/// the `no_deps` function that the method stands for.
pub type Detached<'a, T> = &'a T;

/// `Hides::<fn(&()) -> T>::LIFETIME` tells whether `T` hides a lifetime.
///
/// The inherent constant applies only if `T` is one type for every lifetime of the argument.
/// Otherwise the one from [`MayHide`] does.
pub struct Hides<F>(PhantomData<F>);

impl<T: ?Sized> Hides<fn(&()) -> T> {
    /// `T` hides none.
    pub const LIFETIME: bool = false;
}

/// The other answer of [`Hides`].
pub trait MayHide {
    /// `T` hides one.
    const LIFETIME: bool = true;
}

impl<F> MayHide for Hides<F> {}

/// Picks what a mock's matcher sees of an argument: the argument, or a blank if it is `HIDDEN`.
pub struct Matchable<const HIDDEN: bool>;

/// The choice that [`Matchable`] makes.
pub trait Shown<Argument, Blank> {
    /// What the matcher sees.
    type Type;
    /// The other of the two.
    type Kept;

    /// Parts the two.
    fn split(argument: Argument, blank: Blank) -> (Self::Type, Self::Kept);
    /// Gives the argument back.
    fn join(shown: Self::Type, kept: Self::Kept) -> Argument;
}

impl<Argument, Blank> Shown<Argument, Blank> for Matchable<false> {
    type Type = Argument;
    type Kept = Blank;

    fn split(argument: Argument, blank: Blank) -> (Argument, Blank) {
        (argument, blank)
    }

    fn join(argument: Argument, _: Blank) -> Argument {
        argument
    }
}

impl<Argument, Blank> Shown<Argument, Blank> for Matchable<true> {
    type Type = Blank;
    type Kept = Argument;

    fn split(argument: Argument, blank: Blank) -> (Blank, Argument) {
        (blank, argument)
    }

    fn join(_: Blank, argument: Argument) -> Argument {
        argument
    }
}

/// `Debuggable(&value).__debug()` is `Some` if the value's type has `Debug`, and otherwise falls
/// back to [`MayDebug`].
pub struct Debuggable<'a, T>(pub &'a T);

impl<'a, T: Debug> Debuggable<'a, T> {
    /// The value.
    pub fn __debug(self) -> Option<&'a dyn Debug> {
        Some(self.0)
    }
}

/// The other answer of [`Debuggable`].
pub trait MayDebug: Sized {
    /// Nothing.
    fn __debug(self) -> Option<&'static dyn Debug> {
        None
    }
}

impl<T> MayDebug for Debuggable<'_, T> {}
