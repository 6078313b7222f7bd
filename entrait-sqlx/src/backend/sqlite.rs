//! SQLite.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use futures_util::future::{BoxFuture, FutureExt};
use sqlx::error::DatabaseError;
use sqlx::sqlite::{SqliteConnectOptions, SqliteError};
use sqlx::{AssertSqlSafe, Executor, Sqlite, SqliteConnection, SqlitePool};

use super::sealed::{Found, Server, Stop, Verdict};
use super::standard::Dialect;
use crate::script::Script;

const DIALECT: Dialect = Dialect {
    nests_comments: false,
    has_dollar_and_escape_strings: false,
    has_bracketed_names: true,
    has_trigger_bodies: true,
};

impl Server for Sqlite {
    const CAN_STALL: bool = false;
    const STOPPED_WRITE_UNDOES_ALL: bool = true;
    const HIDES_LEVELS: bool = false;

    fn read(sql: &str) -> Script {
        Script::read(sql, &DIALECT)
    }

    fn on_connection(connection: &mut SqliteConnection) -> impl Executor<'_, Database = Self> {
        connection
    }

    fn on_pool(pool: &SqlitePool) -> impl Executor<'_, Database = Self> {
        pool
    }

    fn is_conflict(error: &(dyn DatabaseError + 'static)) -> bool {
        const SQLITE_BUSY: u32 = 5;
        const SQLITE_LOCKED: u32 = 6;
        let Some(error) = error.try_downcast_ref::<SqliteError>() else { return false };
        // The low byte of a code is its kind.
        let kind = error.code().and_then(|code| code.parse::<u32>().ok()).map(|code| code & 0xff);
        matches!(kind, Some(SQLITE_BUSY | SQLITE_LOCKED))
    }

    // After some errors SQLite has rolled back, and would commit each later statement on its own.
    async fn is_alive(connection: &mut SqliteConnection) -> Verdict {
        match Self::inspect(connection).await {
            Ok(Found::Transaction) => Verdict::Alive,
            other => Verdict::GivenUp(other.err()),
        }
    }

    async fn inspect(connection: &mut SqliteConnection) -> sqlx::Result<Found> {
        const SQLITE_ERROR: &str = "1";
        match connection.execute("BEGIN; ROLLBACK").await {
            Ok(_) => Ok(Found::NoTransaction),
            Err(sqlx::Error::Database(error)) if error.code().as_deref() == Some(SQLITE_ERROR) => {
                Ok(Found::Transaction)
            }
            Err(error) => Err(error),
        }
    }

    // The handler stays on the connection, where it does nothing once the transaction has ended.
    async fn stopper(
        connection: &mut SqliteConnection,
        _: &SqlitePool,
        statement: String,
    ) -> sqlx::Result<Arc<dyn Stop>> {
        const STEPS_BETWEEN_CHECKS: i32 = 10_000;
        let interrupter = Arc::new(Interrupter::default());
        let seen = Arc::clone(&interrupter);
        let goes_on = move || !seen.is_stopping.load(Ordering::Relaxed);
        connection.lock_handle().await?.set_progress_handler(STEPS_BETWEEN_CHECKS, goes_on);
        connection.execute(AssertSqlSafe(statement)).await?;
        Ok(interrupter)
    }

    async fn forbid_commits(
        connection: &mut SqliteConnection,
        is_forbidden: bool,
    ) -> sqlx::Result<()> {
        let mut handle = connection.lock_handle().await?;
        if is_forbidden {
            handle.set_commit_hook(|| false);
        } else {
            handle.remove_commit_hook();
        }
        Ok(())
    }

    fn stand_in(_: &SqlitePool) -> SqliteConnectOptions {
        SqliteConnectOptions::new().in_memory(true)
    }
}

#[derive(Default)]
struct Interrupter {
    is_stopping: AtomicBool,
}

impl Stop for Interrupter {
    fn stop(&self) -> BoxFuture<'_, ()> {
        async { self.is_stopping.store(true, Ordering::Relaxed) }.boxed()
    }

    fn resume(&self) {
        self.is_stopping.store(false, Ordering::Relaxed);
    }
}
