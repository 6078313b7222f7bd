//! The file, its connections and its transactions.

use std::path::Path;

use shop_domain::StorageError;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions};
use sqlx::{Sqlite, SqliteConnection, SqlitePool};
use tokio::sync::{MappedMutexGuard, Mutex, MutexGuard, OnceCell};

use crate::migrations::migrator;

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
        let writer = SqlitePoolOptions::new().max_connections(1).connect_with(writable).await?;
        migrator().run(&writer).await?;
        let readers = SqlitePool::connect_lazy_with(file.read_only(true));
        Ok(Self { writer, readers })
    }

    /// A transaction that only reads. It does not wait for a writer.
    pub fn reading(&self) -> Transaction {
        Transaction { pool: self.readers.clone(), begin: "BEGIN", begun: OnceCell::new() }
    }

    /// A transaction that may write. Its first query waits for the writer before it to end.
    pub fn writing(&self) -> Transaction {
        // Take the file's lock from the start. A read that later turns into a write fails at once
        // if another process has written in between.
        Transaction { pool: self.writer.clone(), begin: "BEGIN IMMEDIATE", begun: OnceCell::new() }
    }

    /// Waits for open transactions, then closes the file.
    pub async fn close(&self) {
        // The writer goes last, so that it can fold the write-ahead log into the file.
        self.readers.close().await;
        self.writer.close().await;
    }
}

/// Changes that are rolled back if this is dropped before [`commit`](Self::commit).
///
/// It begins with its first query, so a request that is still sending its body holds no lock.
#[derive(Debug)]
pub struct Transaction {
    pool: SqlitePool,
    begin: &'static str,
    begun: OnceCell<Mutex<sqlx::Transaction<'static, Sqlite>>>,
}

impl Transaction {
    /// Keeps the changes.
    pub async fn commit(self) -> Result<(), StorageError> {
        match self.begun.into_inner() {
            Some(begun) => begun.into_inner().commit().await.map_err(StorageError::new),
            None => Ok(()),
        }
    }

    pub(crate) async fn connection(
        &self,
    ) -> Result<MappedMutexGuard<'_, SqliteConnection>, StorageError> {
        let begin = || async { self.pool.begin_with(self.begin).await.map(Mutex::new) };
        let begun = self.begun.get_or_try_init(begin).await.map_err(StorageError::new)?;
        Ok(MutexGuard::map(begun.lock().await, |transaction| &mut **transaction))
    }
}
