//! The deps, types and checks that generated items share.

use std::{cell::Cell, fmt::Debug, panic::Location};

pub use entrait::{Impl, entrait, entrait_dyn_impl, entrait_impl};
pub use pollster::block_on;

/// The state behind leaves and concrete deps.
pub struct State {
    /// What the state adds to a result.
    pub number: u64,
    /// Text for a result to borrow.
    pub text: String,
}

impl State {
    /// A state that holds `number`.
    pub fn new(number: u64) -> Self {
        Self { number, text: "state".into() }
    }

    /// What the state adds to a result.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Text that is borrowed from the state.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// What generic deps add to a result.
#[cfg_attr(feature = "erase", entrait(pub Base, no_deps, erase))]
#[cfg_attr(not(feature = "erase"), entrait(pub Base, no_deps))]
pub fn base() -> u64 {
    17
}

/// Text that is borrowed from generic deps.
#[cfg_attr(feature = "erase", entrait(pub Label, erase))]
#[cfg_attr(not(feature = "erase"), entrait(pub Label))]
pub fn label<D>(_deps: &D) -> &str {
    "label"
}

/// A type whose lifetime a signature can hide.
#[derive(Debug)]
pub struct Text<'a>(pub &'a str);

/// A result that is spelt as a path.
#[derive(Debug)]
pub struct Sum(pub u64);

/// The trait that an inherited type comes from.
pub trait Counted {
    /// That type.
    type Count: From<u64> + Debug + Send;
}

/// The same type, behind an alias.
pub type CountOf<C> = <C as Counted>::Count;

/// A trait between [`Counted`] and its heirs.
pub trait Device: Counted {}

/// A supertrait beside [`Counted`].
pub trait Clean {}

impl Counted for State {
    type Count = u64;
}
impl<T> Counted for Impl<T> {
    type Count = u64;
}
impl<C: Counted> Device for C {}
impl<C: Counted> Clean for C {}

/// A type for struct patterns.
pub struct Point {
    /// The first field.
    pub x: u64,
    /// The second field.
    pub y: u64,
}

/// Folds numbers into one that depends on each of them and on their order.
pub fn digest(parts: &[u64]) -> u64 {
    parts.iter().fold(0, |sum, part| sum * 31 + part)
}

/// A higher-ranked function to pass as an argument.
pub fn tail(text: &str) -> &str {
    &text[1..]
}

thread_local! {
    static CALLER: Cell<Option<u32>> = const { Cell::new(None) };
}

/// Asserts that a `track_caller` function sees the line of the running [`check`].
#[track_caller]
pub fn assert_caller() {
    if let Some(line) = CALLER.get() {
        assert_eq!(Location::caller().line(), line, "the caller's location was lost");
    }
}

/// Asserts that `call`, written on the same line, shows `expected`.
#[track_caller]
pub fn check(route: &str, expected: &str, call: impl FnOnce() -> String) {
    CALLER.set(Some(Location::caller().line()));
    let result = call();
    CALLER.set(None);
    assert_eq!(result, expected, "through the {route}");
}

/// A result as text, which no longer borrows from anything.
pub fn show(result: impl Debug) -> String {
    format!("{result:?}")
}

/// Compiles only for a future that is `Send`.
pub fn require_send<F: Future + Send>(future: F) -> F {
    future
}
