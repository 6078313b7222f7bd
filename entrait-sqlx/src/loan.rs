//! Lends a transaction's connection to an `sqlx::Transaction`, as `Acquire::begin` must give one.
//!
//! That type holds a `&mut` to its connection, which a shared handle cannot give, or a connection of
//! a pool. So a private pool of one has a *stand-in*, and the real connection changes places with it.
//! The pool's hook changes them back when the `sqlx::Transaction` has ended.

use std::sync::{Arc, Mutex};

use futures_channel::oneshot;
use futures_util::FutureExt;
use sqlx::pool::{PoolConnection, PoolOptions};
use sqlx::{Database, Pool};

use crate::backend::Backend;
use crate::lease::Lease;
use crate::queue::lock;

pub(crate) struct Lender<DB: Database> {
    stand_ins: Pool<DB>,
    loan: Arc<Mutex<Option<Loan<DB>>>>,
}

struct Loan<DB: Database> {
    /// It holds the stand-in.
    lease: Lease<DB>,
    owner: oneshot::Sender<Lease<DB>>,
}

impl<DB: Backend> Lender<DB> {
    pub fn new(pool: &Pool<DB>) -> Self {
        let loan = Arc::new(Mutex::new(None::<Loan<DB>>));
        let outstanding = Arc::clone(&loan);
        // A connection that is too old would be closed without the hook.
        let options = PoolOptions::<DB>::new().max_lifetime(None).idle_timeout(None);
        let options = options.max_connections(1).after_release(move |real, _| {
            if let Some(Loan { mut lease, owner }) = lock(&outstanding).take() {
                std::mem::swap(real, &mut *lease);
                // If the owner has gone, the lease cleans up after itself.
                drop(owner.send(lease));
            }
            std::future::ready(Ok(true)).boxed()
        });
        Self { stand_ins: options.connect_lazy_with(DB::stand_in(pool)), loan }
    }

    pub async fn stand_in(&self) -> sqlx::Result<PoolConnection<DB>> {
        self.stand_ins.acquire().await
    }

    /// Puts the real connection into `stand_in`. The lease comes back when that is dropped.
    pub fn lend(
        &self,
        mut lease: Lease<DB>,
        stand_in: &mut PoolConnection<DB>,
    ) -> oneshot::Receiver<Lease<DB>> {
        let (owner, returned) = oneshot::channel();
        std::mem::swap(&mut **stand_in, &mut *lease);
        *lock(&self.loan) = Some(Loan { lease, owner });
        returned
    }
}
