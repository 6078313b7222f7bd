//! A value of a test's in place of a port's adapter, in an app that keeps its type.
//!
//! Each port has a *twin*: an object-safe trait that calls a fake of some one type. The app holds the
//! fakes with their twins ([`store`]). A call asks its app or scope for one ([`finding`]), and goes to
//! the real adapter if there is none.

pub mod calling;
pub mod finding;
pub mod spared;
pub mod store;

use std::boxed::Box;
use std::sync::Arc;

use self::store::{Entry, Supplies};
use crate::ports::pick::Port;
use crate::wiring::checks::SingletonOf;

/// Makes `value` the adapter of `port`, in the app that it is given to:
/// `App::with(fake(Mail, sent.clone())).build()`.
///
/// The value is any type that implements the port, such as a struct of the test's or a mock. It serves in
/// scopes and units too. Wrappers and observers stay around it, and overrides come first.
///
/// A singleton whose ports are all faked is neither built nor stopped, unless a constructor or a hook that
/// runs takes it.
pub fn fake<Kind, Value, Twin: ?Sized>(port: Port<Kind>, value: Arc<Value>) -> Fake<Twin>
where
    Kind: Fakes<Value, Twin>,
    Value: ?Sized + Send + Sync + 'static,
{
    let _ = port;
    Fake { twin: Kind::twin(), value: Box::new(value) }
}

/// What [`fake`] gives, for `App::with` to take.
#[must_use = "give it to `App::with`"]
pub struct Fake<Twin: ?Sized> {
    twin: Arc<Twin>,
    value: Box<store::Value>,
}

/// A port that a `Value` can be the fake of.
pub trait Fakes<Value: ?Sized, Twin: ?Sized> {
    /// What calls such a value.
    fn twin() -> Arc<Twin>;
}

/// The twin of a port that `App` has.
pub trait FakedIn<App> {
    /// The place of the port among the app's.
    const INDEX: usize;
}

/// Stands for the twin of a port that has none. That has been reported.
impl<App> FakedIn<App> for () {
    const INDEX: usize = 0;
}

/// An app that looks for a fake of the port of this number and these type arguments.
pub trait TakesFake<const PORT: u128, Arguments> {
    /// As in [`FakedIn`].
    const INDEX: usize;
}

impl<App, With: Supplies, Twin> SingletonOf<App, With> for Fake<Twin>
where
    Twin: ?Sized + FakedIn<App> + Send + Sync + 'static,
{
    fn supply(self, with: &mut With) {
        with.fakes().push(Entry::new(Twin::INDEX, self.twin, self.value));
    }
}
