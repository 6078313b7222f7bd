//! How an app selects an adapter by the port's name alone.
//!
//! A port has a constant of its own name, which `use` brings along with the trait. The app picks
//! an adapter for the number in it, and the port's selector asks for that number.

use core::marker::PhantomData;

#[cfg(all(feature = "overrides", feature = "wiring"))]
use crate::fakes::finding::{Asked, Finds, Found};

/// What a port's name stands for as a value. With fakes, each port has a `Kind` of its own.
#[derive(Clone, Copy)]
pub struct Port<Kind = ()> {
    /// Tells it from every other port. Zero stands for a trait that is none.
    pub number: u128,
    /// Why no value can be its adapter, or nothing.
    pub refusal: &'static str,
    /// Whether no method takes more than `&self`.
    pub is_shared: bool,
    /// Whether it has a twin for fakes.
    pub is_fakeable: bool,
    kind: PhantomData<Kind>,
}

impl Port {
    /// What any other trait's name stands for.
    pub const NONE: Self =
        Self { number: 0, refusal: "", is_shared: true, is_fakeable: false, kind: PhantomData };

    /// The port that is declared at `place`, in this `version` of its crate. Its number is a hash of both.
    #[must_use]
    pub const fn new(
        place: &str,
        version: Option<&str>,
        refusal: &'static str,
        is_shared: bool,
    ) -> Self {
        let mut number = hash(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, place);
        if let Some(version) = version {
            number = hash(hash(number, "@"), version);
        }
        Self { number: number | 1, refusal, is_shared, ..Self::NONE }
    }
}

/// Goes on with an FNV-1a hash.
const fn hash(mut hash: u128, text: &str) -> u128 {
    let mut bytes = text.as_bytes();
    while let [first, rest @ ..] = bytes {
        hash = (hash ^ *first as u128).wrapping_mul(0x0100_0000_0000_0000_0000_013b);
        bytes = rest;
    }
    hash
}

impl<Kind> Port<Kind> {
    /// The same port, of another kind.
    #[must_use]
    pub const fn of_kind<Other>(&self) -> Port<Other> {
        let Self { number, refusal, is_shared, is_fakeable, .. } = *self;
        Port { number, refusal, is_shared, is_fakeable, kind: PhantomData }
    }

    /// The same port, which has a twin.
    #[must_use]
    pub const fn fakeable(mut self) -> Self {
        self.is_fakeable = true;
        self
    }
}

/// The adapter that an app picks for the port of this number and these type arguments.
///
/// A port asks with an `Asker` of its own, so that it knows that no type of another crate answers.
/// `Caller` points to the state of the app or scope that is called.
pub trait Picks<const PORT: u128, Arguments, Asker, Caller> {
    /// The adapter.
    type Adapter: ?Sized;

    /// The fake that serves in its place.
    #[cfg(all(feature = "overrides", feature = "wiring"))]
    #[inline]
    fn fake<Twin: ?Sized + Finds<Arguments>>(asked: Asked<'_, Self>) -> Found<'_, Twin> {
        let _ = asked;
        None
    }
}

/// Stops the evaluation of a constant, with an error at the call.
#[track_caller]
pub const fn refuse(message: &str) {
    panic!("{}", message)
}

/// Every type is itself. A public app's impl names a private type through this, in a bound, where
/// an associated type could not.
pub trait Itself<const PORT: u128 = 0> {
    /// `Self`
    type Is: ?Sized;

    /// `this`
    fn get(this: &Self) -> &Self::Is;
    /// `this`
    fn get_mut(this: &mut Self) -> &mut Self::Is;
}

impl<T: ?Sized, const PORT: u128> Itself<PORT> for T {
    type Is = T;

    #[inline]
    fn get(this: &T) -> &T {
        this
    }

    #[inline]
    fn get_mut(this: &mut T) -> &mut T {
        this
    }
}

/// Lets a trait of one type imply a bound on another, `X`.
pub trait Carries<X> {
    /// `X`
    type Is;
}

impl<T, X> Carries<X> for T {
    type Is = X;
}

// `select(Name = ..)` needs other code for a port than for a selector. Each has one of these macros
// under its own name, which keeps the code for its kind.

/// Keeps the code for a port.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_port {
    (erase $($question:tt)*) => { $crate::__for_other! { erase $($question)* } };
    ({ $($port:tt)* } $selector:tt $other:tt) => { $($port)* };
    (is_unfit $probe:tt) => { false };
}

/// The same for a port that no value can provide. It keeps the test of whether the value means to.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_unfit_port {
    (erase $($question:tt)*) => { $crate::__for_other! { erase $($question)* } };
    ({ $($port:tt)* } $selector:tt $other:tt) => { $($port)* };
    (is_unfit { $probe:expr }) => { $probe };
}

/// Keeps the code for a selector.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_selector {
    ($port:tt { $($selector:tt)* } $other:tt) => { $($selector)* };
}

/// Keeps the code for any other name. Asked about `erase`, it reports that the trait lacks it.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_other {
    (erase $yes:tt { $($error:tt)* } { $($no:tt)* }) => { $($error)* $($no)* };
    ($port:tt $selector:tt { $($other:tt)* }) => { $($other)* };
}
