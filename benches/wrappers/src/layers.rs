//! One port, bare and beneath layers that do nothing, beside a trait by hand.

use entrait::observers::{Call, Observer, Outcome};
use entrait::*;

/// The port.
#[entrait(port)]
pub trait Rates {
    /// Converts an amount.
    fn convert(&self, amount: u64) -> Result<u64, u8>;
    /// The same, async.
    async fn fetch(&self, amount: u64) -> Result<u64, u8>;
}

/// The adapter.
pub struct Scaled(pub u64);

impl Rates for Scaled {
    #[inline(never)]
    fn convert(&self, amount: u64) -> Result<u64, u8> {
        amount.checked_mul(self.0).ok_or(1)
    }

    async fn fetch(&self, amount: u64) -> Result<u64, u8> {
        self.convert(amount)
    }
}

/// A wrapper that passes each call on.
pub struct Forwards;

#[entrait]
impl WrapRates for Forwards {
    fn convert(&self, deps: &impl Rates, amount: u64) -> Result<u64, u8> {
        deps.convert(amount)
    }

    async fn fetch(&self, deps: &impl Rates, amount: u64) -> Result<u64, u8> {
        deps.fetch(amount).await
    }
}

/// A wrapper that writes no method.
pub struct LeavesOut;

#[entrait]
impl WrapRates for LeavesOut {}

/// An observer that does nothing.
pub struct Idle;

impl Observer for Idle {
    type State = ();

    fn begin(&self, _: Call) {}

    fn end(&self, _: Call, (): (), _: Outcome<'_>) {}
}

/// Defines an app with these layers over the adapter, and a function that calls it twice.
macro_rules! app {
    ($app:ident, $call:ident $(, $option:ident $layer:ident)*) => {
        /// An app.
        #[entrait_app]
        pub struct $app(
            $(#[entrait($option(Rates))] pub $layer,)*
            #[entrait(provides(Rates))] pub Box<Scaled>,
        );

        /// Calls its port.
        #[inline(never)]
        pub fn $call(app: &Impl<$app>, amount: u64) -> Result<u64, u8> {
            app.convert(app.convert(amount)? + 1)
        }
    };
}
app!(Bare, call_bare);
app!(Forwarded, call_forwarded, wraps Forwards);
app!(LeftOut, call_left_out, wraps LeavesOut);
app!(Observed, call_observed, observes Idle);
app!(Stacked, call_stacked, observes Idle, wraps Forwards, wraps LeavesOut);

/// An app without entrait.
pub struct ByHand(pub Box<Scaled>);

trait Convert {
    fn convert(&self, amount: u64) -> Result<u64, u8>;
}

impl Convert for ByHand {
    fn convert(&self, amount: u64) -> Result<u64, u8> {
        self.0.convert(amount)
    }
}

/// Calls its trait.
#[inline(never)]
pub fn call_by_hand(app: &ByHand, amount: u64) -> Result<u64, u8> {
    Convert::convert(app, Convert::convert(app, amount)? + 1)
}
