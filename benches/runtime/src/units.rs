//! A unit of work, and the same begin, call and commit by hand.

use std::hint::black_box;
use std::pin::pin;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::task::{Context, Poll, Waker};

use entrait::*;

/// The committed total.
#[derive(Default)]
pub struct Db(AtomicU64);
struct Tx(AtomicU64);
struct Atomic;

#[entrait(port)]
trait Totals {
    async fn set(&self, total: u64);
}

impl Totals for Tx {
    async fn set(&self, total: u64) {
        black_box(&self.0).store(total, Relaxed);
    }
}

#[entrait(Save, within = Atomic)]
async fn save(deps: &impl Totals, total: u64) -> Result<u64, ()> {
    deps.set(total).await;
    total.checked_add(1).ok_or(())
}

#[entrait_blueprint(app(pub App, inputs(Db)), scope(InTx, unit = Atomic, builds(Tx), error = ()))]
mod wiring {
    use super::*;

    #[scoped(provides(Totals))]
    pub(super) async fn begin(db: &Db) -> Result<Tx, ()> {
        Ok(Tx(AtomicU64::new(db.0.load(Relaxed))))
    }

    #[finish]
    pub(super) async fn commit(tx: Tx, db: &Db) -> Result<(), ()> {
        db.0.store(tx.0.into_inner(), Relaxed);
        Ok(())
    }
}

/// Polls a future that is ready.
pub(crate) fn now(future: impl Future<Output = Result<u64, ()>>) -> u64 {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(Ok(value)) => value,
        _ => 0,
    }
}

/// Calls the method, which opens the unit.
#[inline(never)]
pub fn within(app: &Impl<App>, total: u64) -> u64 {
    now(app.save(total))
}

/// The size of the method's future.
pub fn future_size(app: &Impl<App>) -> usize {
    size_of_val(&app.save(1))
}

/// Calls the same three functions.
#[inline(never)]
pub fn by_hand(db: &Db, total: u64) -> u64 {
    now(async {
        let tx = wiring::begin(db).await?;
        let value = save(&tx, total).await?;
        wiring::commit(tx, db).await?;
        Ok(value)
    })
}
