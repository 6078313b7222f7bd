//! The trait that users implement to see each call of a port.

use core::fmt::Debug;

/// Sees each call of the ports that it `observes`, and none of the arguments.
///
/// Each `begin` has exactly one `end`. An async call begins when it is first polled.
///
/// ```
/// # use entrait_impl::observers;
/// use observers::{Call, Observer, Outcome};
///
/// struct Failures;
///
/// impl Observer for Failures {
///     type State = ();
///
///     fn begin(&self, _: Call) {}
///
///     fn end(&self, call: Call, (): (), outcome: Outcome<'_>) {
///         if let Outcome::Err(error) = outcome {
///             eprintln!("{}.{} failed: {error:?}", call.port, call.method);
///         }
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no observer",
    note = "add `impl entrait::observers::Observer for {Self} {{ .. }}`, or write `wraps` in place of \
            `observes` if it is a wrapper"
)]
pub trait Observer {
    /// What it keeps from the beginning of a call to its end. An async call needs it to be `Send`.
    type State;

    /// The call begins.
    fn begin(&self, call: Call) -> Self::State;

    /// Runs a sync call, or one poll of an async call.
    #[inline]
    fn during<R>(&self, state: &Self::State, step: impl FnOnce() -> R) -> R {
        let _ = state;
        step()
    }

    /// The call has ended.
    fn end(&self, call: Call, state: Self::State, outcome: Outcome<'_>);
}

/// Which method is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Call {
    /// The port's name, without its path and its type arguments.
    pub port: &'static str,
    /// The method's name.
    pub method: &'static str,
}

/// How a call ended.
#[derive(Clone, Copy, Debug)]
pub enum Outcome<'a> {
    /// It returned anything but an `Err`.
    Ok,
    /// It returned this error. One without `Debug` shows the name of its type.
    Err(&'a dyn Debug),
    /// It was cancelled, or it panicked.
    Dropped,
}

/// The observer of a layer that has none.
pub struct Nobody;

impl Observer for Nobody {
    type State = ();

    #[inline]
    fn begin(&self, _: Call) {}

    #[inline]
    fn end(&self, _: Call, (): (), _: Outcome<'_>) {}
}
