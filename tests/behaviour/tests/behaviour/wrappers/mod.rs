//! `wraps` and `observes`.

mod apps;
mod crate_boundary;
mod deps;
mod mocks;
mod names;
mod observers;
mod signatures;
#[cfg(feature = "tracing")]
mod spans;

use entrait::observers::{Call, Observer, Outcome};

use crate::support::Log;

/// Writes each call into a log, as `name Port.method` and then `name outcome`.
pub struct Scribe<const NAME: char = 's'>(pub Log);

impl<const NAME: char> Observer for Scribe<NAME> {
    type State = ();

    fn begin(&self, call: Call) {
        self.0.push(format!("{NAME} {}.{}", call.port, call.method));
    }

    fn end(&self, _: Call, (): (), outcome: Outcome<'_>) {
        self.0.push(format!("{NAME} {outcome:?}"));
    }
}
