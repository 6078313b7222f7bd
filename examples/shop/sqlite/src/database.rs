//! The file, its connections and its transactions.

use std::path::Path;
use std::time::{Duration, Instant};

use entrait_sqlx::{Tx, is_conflict};
use shop_domain::StorageError;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions};
use sqlx::{Sqlite, SqlitePool};

use crate::migrations::migrate;

/// How long a writer waits for those before it in this process.
const QUEUE_WAIT: Duration = Duration::from_secs(3);
/// How long it then waits for another process to let go of the file.
const LOCK_WAIT: Duration = Duration::from_secs(2);

/// An open SQLite file. Clones share its connections.
#[derive(Clone, Debug)]
pub struct Database {
    /// SQLite allows one writer at a time. With one connection they queue in order, and none polls.
    writer: SqlitePool,
    readers: SqlitePool,
}

impl Database {
    /// Opens or creates the file, and brings its schema up to date.
    pub async fn open(path: &Path) -> sqlx::Result<Self> {
        let file = SqliteConnectOptions::new().filename(path);
        let writable = file.clone().create_if_missing(true).journal_mode(SqliteJournalMode::Wal);
        let writer = connect_writer(writable.busy_timeout(LOCK_WAIT)).await?;
        migrate(&writer).await?;
        let readers = SqlitePool::connect_lazy_with(file.read_only(true));
        Ok(Self { writer, readers })
    }

    /// Connections that only read, and wait for no writer.
    pub fn readers(&self) -> &SqlitePool {
        &self.readers
    }

    /// Starts a transaction, once the writer before it has ended. If that takes too long, the
    /// storage is [busy](StorageError::Busy).
    pub async fn begin(&self) -> Result<Tx<Sqlite>, StorageError> {
        // Take the file's lock from the start. A read that later turns into a write fails at once
        // if another process has written in between.
        Tx::begin_with(&self.writer, "BEGIN IMMEDIATE").await.map_err(|error| {
            let is_busy = is_conflict(&error) || matches!(error, sqlx::Error::PoolTimedOut);
            if is_busy { StorageError::Busy } else { StorageError::new(error) }
        })
    }

    /// Reads from a table, which a bare `SELECT 1` would not do.
    pub async fn check(&self) -> Result<(), StorageError> {
        let read = sqlx::query("SELECT 1 FROM products LIMIT 1").execute(&self.readers).await;
        read.map(drop).map_err(StorageError::new)
    }

    /// Waits for open transactions, then closes the file.
    pub async fn close(&self) {
        // The writer goes last, so that it can fold the write-ahead log into the file.
        self.readers.close().await;
        self.writer.close().await;
    }
}

/// Putting a new file in WAL mode fails at once, without waiting, while another process does the same.
async fn connect_writer(options: SqliteConnectOptions) -> sqlx::Result<SqlitePool> {
    let queue = SqlitePoolOptions::new().max_connections(1).acquire_timeout(QUEUE_WAIT);
    let deadline = Instant::now() + LOCK_WAIT;
    loop {
        match queue.clone().connect_with(options.clone()).await {
            Err(error) if is_conflict(&error) && Instant::now() < deadline => {
                tokio::time::sleep(Duration::from_millis(10)).await;
            }
            result => return result,
        }
    }
}
