//! The wiring: which adapter fills each port, and where each leaf comes from.

use std::time::{SystemTime, UNIX_EPOCH};

use entrait::{Impl, assert_wired};
use shop_domain::{Clock, DelegateOrders, DelegateProducts, Shop, StorageError, Timestamp};
use shop_sqlite::{CurrentTransaction, Database, SqliteOrders, SqliteProducts, Transaction};

/// The shop on one SQLite transaction. Dropping it without a commit undoes all that it did.
#[derive(Debug)]
pub struct App {
    transaction: Transaction,
}

impl App {
    /// An app that only reads.
    pub async fn read(database: &Database) -> Result<Impl<Self>, StorageError> {
        let transaction = database.begin_read().await?;
        Ok(Impl::new(Self { transaction }))
    }

    /// An app that may write.
    pub async fn write(database: &Database) -> Result<Impl<Self>, StorageError> {
        let transaction = database.begin_write().await?;
        Ok(Impl::new(Self { transaction }))
    }

    /// Keeps what the app wrote.
    pub async fn commit(self) -> Result<(), StorageError> {
        self.transaction.commit().await
    }
}

impl DelegateProducts<Self> for App {
    type Target = SqliteProducts;
}

impl DelegateOrders<Self> for App {
    type Target = SqliteOrders;
}

impl CurrentTransaction for App {
    fn transaction(&self) -> &Transaction {
        &self.transaction
    }
}

impl Clock for App {
    fn now(&self) -> Timestamp {
        let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
        let seconds = elapsed.unwrap_or_default().as_secs();
        Timestamp(seconds.try_into().unwrap_or(i64::MAX))
    }
}

assert_wired!(App: Shop);
