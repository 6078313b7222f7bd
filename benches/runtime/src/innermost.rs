//! A call that a unit's own adapter serves, beside the same call on that value.

use entrait::*;

/// The port.
#[entrait(port)]
pub trait Rates {
    /// Converts an amount.
    fn convert(&self, amount: u64) -> u64;
}

/// The app's adapter.
pub struct Pool(pub u64);
/// The scope's.
pub struct Tx(pub u64);

impl Rates for Pool {
    #[inline(never)]
    fn convert(&self, amount: u64) -> u64 {
        amount * self.0
    }
}

impl Rates for Tx {
    #[inline(never)]
    fn convert(&self, amount: u64) -> u64 {
        amount + self.0
    }
}

#[entrait_blueprint(app(pub App), scope(pub InTx, builds(Tx)))]
mod wiring {
    use super::{Pool, Rates, Tx};

    #[singleton(provides(Rates))]
    fn pool() -> Pool {
        Pool(2)
    }

    #[scoped(provides(Rates))]
    fn begin(pool: &Pool) -> Tx {
        Tx(pool.0)
    }
}

type InScope<'a> = Impl<Scope<&'a Impl<App>, App, InTx>>;

/// Through the port.
#[inline(never)]
pub fn served(scope: &InScope<'_>, amount: u64) -> u64 {
    scope.convert(amount)
}

/// On the value.
#[inline(never)]
pub fn on_the_value(scope: &InScope<'_>, amount: u64) -> u64 {
    Scope::context(scope).param_of::<Tx>().convert(amount)
}
