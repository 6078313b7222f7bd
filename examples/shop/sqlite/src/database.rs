//! The file, its connections and its transactions.

use std::path::Path;

use shop_domain::StorageError;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions};
use sqlx::{Sqlite, SqliteConnection, SqlitePool};
use tokio::sync::{MappedMutexGuard, Mutex, MutexGuard};

use crate::migrations::migrator;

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
        let writer = SqlitePoolOptions::new().max_connections(1).connect_with(writable).await?;
        migrator().run(&writer).await?;
        let readers = SqlitePool::connect_lazy_with(file.read_only(true));
        Ok(Self { writer, readers })
    }

    /// Starts a transaction, once the writer before it has ended.
    pub async fn begin(&self) -> Result<Transaction, StorageError> {
        // Take the file's lock from the start. A read that later turns into a write fails at once
        // if another process has written in between.
        let begun = self.writer.begin_with("BEGIN IMMEDIATE").await.map_err(StorageError::new)?;
        Ok(Transaction(Mutex::new(begun)))
    }

    /// Waits for open transactions, then closes the file.
    pub async fn close(&self) {
        // The writer goes last, so that it can fold the write-ahead log into the file.
        self.readers.close().await;
        self.writer.close().await;
    }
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
