//! Units of work: a child scope that a method opens, and finishes if its function succeeds.
//!
//! A `within` function is compiled for any caller, so the compiler must work out two things from the
//! caller's type alone: which unit to open, and where each value is. This example follows both.
//!
//! ```text
//! #[entrait_blueprint(app(App, inputs(Pool)), scope(Request, inputs(User)), scope(InTx, unit = Atomic, builds(Tx)))]
//! ```
//!
//! A handler has `Impl<Caller>`, where `Caller` is `Scope<&Impl<App>, App, Request>`, and calls a function
//! that has `within = Atomic`.
//!
//! # Which unit is opened: [`joining`]
//!
//! | Question | Answer | Who gives it |
//! |---|---|---|
//! | `<__InTx as Names>::Context` | `InTx` | The blueprint. `__InTx` is a public name for `InTx`, which may be private |
//! | `<App as Within<Atomic>>::Unit` | `Open<__InTx, false>` | The blueprint. `false` says that no stage awaits |
//! | `<Request as Joins<__InTx>>::Or<X>` | `X` | The blueprint. A request holds no `Tx`, so it changes nothing |
//! | `<Open<__InTx, false> as Below<Request>>::Unit` | `Open<__InTx, false>` | `Below`, by asking `Joins` |
//! | `<Caller as Within<Atomic>>::Unit` | `Open<__InTx, false>` | The scope, by passing its app's answer through `Below` |
//!
//! So [`running`] begins an `InTx`, and runs the function on `Impl<Inner>`, where `Inner` is
//! `Scope<&Impl<Caller>, Caller, Open<__InTx, false>>`.
//!
//! If that function calls another within `Atomic`, the same questions are asked of `Inner`. Now the
//! innermost context does hold a `Tx`, so `Joins` answers `()`, and nothing is opened. With a `#[nest]` hook
//! it would answer with one of the ways in [`layers`].
//!
//! # Where a value is: [`lookup`]
//!
//! The function asks `Inner` for a value. The unit cannot say "any type but mine is the caller's", since
//! that impl would overlap with the one for its own. But the caller knows every type that there is, so it
//! is asked first.
//!
//! | Value | `<Caller as Sorts<Value, ByRef>>::Place` | That place's `Settles<__InTx, Value>` | So it is read from |
//! |---|---|---|---|
//! | `Pool` | `InApp` | `InApp` | the caller, which asks its app |
//! | `User` | `InContext` | `InApp` | the caller, which has it |
//! | `Tx` | `InUnit` | `InContext`, as `Builds` says | the unit |
//!
//! The second column speaks from the caller's side, and the third from the unit's, whose "app" is the
//! caller. `tests/behaviour` checks these types, in `units/worked_example.rs`.

pub mod joining;
pub mod layers;
pub mod lookup;
pub mod on_commit;
pub mod policy;
pub mod retry;
pub mod running;
pub mod traits;
