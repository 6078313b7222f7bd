//! The file, its connections and its transactions.

use std::{path::Path, time::Duration};

use shop_domain::StorageError;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions};
use sqlx::{Sqlite, SqliteConnection, SqlitePool};
use tokio::sync::{MappedMutexGuard, Mutex, MutexGuard};

use crate::migrations::migrator;

/// How long a writer waits for those before it in this process.
const QUEUE_WAIT: Duration = Duration::from_secs(3);
/// How long it then waits for another process to let go of the file.
const LOCK_WAIT: Duration = Duration::from_secs(2);

/// An open SQLite file. Clones share its connections.
#[derive(Clone, Debug)]
pub struct Database {
    /// SQLite allows one writer at a time. With one connection they queue in order, and none polls.
    writer: SqlitePool,
    pub(crate) readers: SqlitePool,
}

impl Database {
    /// Opens or creates the file, and brings its schema up to date.
    pub async fn open(path: &Path) -> sqlx::Result<Self> {
        let file = SqliteConnectOptions::new().filename(path);
        let writable = file.clone().create_if_missing(true).journal_mode(SqliteJournalMode::Wal);
        let queue = SqlitePoolOptions::new().max_connections(1).acquire_timeout(QUEUE_WAIT);
        let writer = queue.connect_with(writable.busy_timeout(LOCK_WAIT)).await?;
        migrator().run(&writer).await?;
        let readers = SqlitePool::connect_lazy_with(file.read_only(true));
        Ok(Self { writer, readers })
    }

    /// Starts a transaction, once the writer before it has ended. If that takes too long, the
    /// storage is [busy](StorageError::Busy).
    pub async fn begin(&self) -> Result<Transaction, StorageError> {
        // Take the file's lock from the start. A read that later turns into a write fails at once
        // if another process has written in between.
        match self.writer.begin_with("BEGIN IMMEDIATE").await {
            Ok(begun) => Ok(Transaction(Mutex::new(begun))),
            Err(error) if is_busy(&error) => Err(StorageError::Busy),
            Err(error) => Err(StorageError::new(error)),
        }
    }

    /// Waits for open transactions, then closes the file.
    pub async fn close(&self) {
        // The writer goes last, so that it can fold the write-ahead log into the file.
        self.readers.close().await;
        self.writer.close().await;
    }
}

fn is_busy(error: &sqlx::Error) -> bool {
    const SQLITE_BUSY: u32 = 5;
    let code = error.as_database_error().and_then(|it| it.code()?.parse::<u32>().ok());
    // The low byte of a code is its kind.
    matches!(error, sqlx::Error::PoolTimedOut) || code.is_some_and(|it| it & 0xff == SQLITE_BUSY)
}

/// Changes that are rolled back if this is dropped before [`commit`](Self::commit).
#[derive(Debug)]
pub struct Transaction(Mutex<sqlx::Transaction<'static, Sqlite>>);

impl Transaction {
    /// Keeps the changes.
    pub async fn commit(self) -> Result<(), StorageError> {
        self.0.into_inner().commit().await.map_err(StorageError::new)
    }

    pub(crate) async fn connection(&self) -> MappedMutexGuard<'_, SqliteConnection> {
        MutexGuard::map(self.0.lock().await, |transaction| &mut **transaction)
    }
}
