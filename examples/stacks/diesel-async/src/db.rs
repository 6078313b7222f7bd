//! The port `Db`, and a transaction as a value. Nothing here is about seats.

use std::ops::DerefMut;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use diesel_async::pooled_connection::deadpool::{self, Object};
use diesel_async::{AnsiTransactionManager, AsyncPgConnection, TransactionManager};
use entrait::*;
use tokio::sync::{Mutex, MutexGuard};

pub type Error = Box<dyn std::error::Error + Send + Sync>;
pub type Pool = deadpool::Pool<AsyncPgConnection>;
pub type Conn<'a> = Box<dyn DerefMut<Target = AsyncPgConnection> + Send + 'a>;

#[entrait(port)]
pub trait Db {
    /// Drop the connection before you call another adapter: in a unit, that waits for it.
    async fn conn(&self) -> Result<Conn<'_>, Error>;
}

impl Db for Pool {
    async fn conn(&self) -> Result<Conn<'_>, Error> {
        Ok(Box::new(self.get().await?))
    }
}

/// A transaction, or a savepoint that shares its connection.
pub struct Tx {
    shared: Arc<Shared>,
    ended: bool,
}

struct Shared {
    /// Empty only while it is dropped.
    slot: Mutex<Option<Object<AsyncPgConnection>>>,
    abandoned: AtomicBool,
}

impl Db for Tx {
    async fn conn(&self) -> Result<Conn<'_>, Error> {
        let slot = self.shared.slot.lock().await;
        let usable = !self.shared.abandoned.load(Ordering::SeqCst);
        let conn = MutexGuard::try_map(slot, |slot| slot.as_deref_mut().filter(|_| usable));
        Ok(Box::new(conn.map_err(|_| "a nested unit was abandoned")?))
    }
}

impl Tx {
    pub async fn begin(pool: &Pool) -> Result<Self, Error> {
        let conn = pool.get().await?;
        let shared = Shared { slot: Mutex::new(Some(conn)), abandoned: AtomicBool::new(false) };
        Self { shared: Arc::new(shared), ended: false }.open().await
    }

    pub async fn nest(&self) -> Result<Self, Error> {
        Self { shared: self.shared.clone(), ended: false }.open().await
    }

    async fn open(self) -> Result<Self, Error> {
        AnsiTransactionManager::begin_transaction(&mut **self.conn().await?).await?;
        Ok(self)
    }

    pub async fn commit(mut self) -> Result<(), Error> {
        AnsiTransactionManager::commit_transaction(&mut **self.conn().await?).await?;
        self.ended = true;
        Ok(())
    }

    pub async fn rollback(mut self) -> Result<(), Error> {
        AnsiTransactionManager::rollback_transaction(&mut **self.conn().await?).await?;
        self.ended = true;
        Ok(())
    }
}

/// A panic or a cancellation runs no hook, and diesel-async cannot roll back without awaiting.
impl Drop for Tx {
    fn drop(&mut self) {
        if !self.ended {
            self.shared.abandoned.store(true, Ordering::SeqCst);
        }
    }
}

/// Closes an abandoned connection, which rolls it back. In the pool it would keep its locks.
impl Drop for Shared {
    fn drop(&mut self) {
        if *self.abandoned.get_mut() {
            drop(self.slot.get_mut().take().map(Object::take));
        }
    }
}
