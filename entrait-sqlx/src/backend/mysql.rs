//! MySQL and MariaDB.

mod statements;
mod words;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use futures_util::future::{BoxFuture, FutureExt};
use futures_util::stream::TryStreamExt;
use sqlx::error::DatabaseError;
use sqlx::mysql::{MySqlConnectOptions, MySqlDatabaseError};
use sqlx::{AssertSqlSafe, Connection, Executor, MySql, MySqlConnection, MySqlPool, Row};

use super::sealed::{Found, Server, Stop, Verdict};
use crate::script::Script;

/// Behind a balancer, another server may have a connection of the same id.
const SERVER: &str = "CONCAT_WS(':', @@hostname, @@port, @@server_id)";

impl Server for MySql {
    const CAN_STALL: bool = true;
    const STOPPED_WRITE_UNDOES_ALL: bool = false;
    const HIDES_LEVELS: bool = true;
    const LOSES_STEP: bool = true;
    const MARK_OUTLASTS_TRANSACTION: bool = true;
    // The other two would commit, so they come last.
    const ROLLBACK: &'static str =
        "ROLLBACK AND NO CHAIN NO RELEASE; UNLOCK TABLES; SET autocommit = 1";

    fn read(sql: &str) -> Script {
        statements::read(sql)
    }

    fn on_connection(connection: &mut MySqlConnection) -> impl Executor<'_, Database = Self> {
        connection
    }

    fn on_pool(pool: &MySqlPool) -> impl Executor<'_, Database = Self> {
        pool
    }

    fn is_conflict(error: &(dyn DatabaseError + 'static)) -> bool {
        /// MariaDB's serialization failure.
        const RECORD_CHANGED: u16 = 1020;
        const LOCK_WAIT_TIMEOUT: u16 = 1205;
        const DEADLOCK: u16 = 1213;
        const TABLE_CHANGED: u16 = 1412;
        const NEEDS_PREPARING_AGAIN: u16 = 1615;
        let Some(error) = error.try_downcast_ref::<MySqlDatabaseError>() else { return false };
        matches!(
            error.number(),
            RECORD_CHANGED | LOCK_WAIT_TIMEOUT | DEADLOCK | TABLE_CHANGED | NEEDS_PREPARING_AGAIN
        )
    }

    // Most errors undo their statement, and some the transaction. Which do depends on settings.
    // Only MariaDB has `@@in_transaction`, and without autocommit a savepoint always works.
    async fn is_alive(connection: &mut MySqlConnection) -> Verdict {
        const IN_A_TRANSACTION: u16 = 1568;
        let unread = catch_up(connection).await;
        match connection.execute("SET TRANSACTION READ WRITE").await {
            Err(error) if number(&error) == Some(IN_A_TRANSACTION) => Verdict::Alive,
            answer => Verdict::GivenUp(unread.or(answer.err())),
        }
    }

    // A connection without autocommit counts as in a transaction, as its next statement would be.
    async fn inspect(connection: &mut MySqlConnection) -> sqlx::Result<Found> {
        release(connection, "SAVEPOINT entrait_probe; RELEASE SAVEPOINT entrait_probe").await
    }

    async fn stopper(
        connection: &mut MySqlConnection,
        pool: &MySqlPool,
        statement: String,
    ) -> sqlx::Result<Arc<dyn Stop>> {
        let separator = if statement.is_empty() { "" } else { ";" };
        let both =
            format!("{statement}{separator} SELECT CAST(CONNECTION_ID() AS UNSIGNED), {SERVER}");
        let rows = connection.fetch_all(AssertSqlSafe(both)).await?;
        let row = rows.first().ok_or(sqlx::Error::RowNotFound)?;
        let options = pool.connect_options();
        Ok(Arc::new(Killer { options, id: row.try_get(0)?, server: row.try_get(1)? }))
    }

    // Without autocommit, what follows a deadlock is not stored statement by statement. Turning it
    // on again would commit, so that waits for the end. The savepoint goes with the transaction.
    async fn mark(connection: &mut MySqlConnection, _: bool) -> sqlx::Result<Option<String>> {
        connection.execute("SET autocommit = 0; SAVEPOINT entrait_lent").await.map(|_| None)
    }

    async fn recognise(connection: &mut MySqlConnection, _: Option<&str>) -> sqlx::Result<Found> {
        release(connection, "RELEASE SAVEPOINT entrait_lent").await
    }

    fn stand_in(pool: &MySqlPool) -> MySqlConnectOptions {
        MySqlConnectOptions::clone(&pool.connect_options())
    }
}

fn number(error: &sqlx::Error) -> Option<u16> {
    error.as_database_error()?.try_downcast_ref().map(MySqlDatabaseError::number)
}

/// Reads the answers that nobody waited for, and gives the first error among them.
async fn catch_up(connection: &mut MySqlConnection) -> Option<sqlx::Error> {
    let mut first = None;
    while let Err(error @ sqlx::Error::Database(_)) = connection.flush().await {
        first.get_or_insert(error);
    }
    first
}

/// Runs `script`, which finds its savepoint only in a transaction. A word that no other answer has
/// comes before it, since sqlx loses count of the answers if it is cancelled while it prepares.
async fn release(connection: &mut MySqlConnection, script: &str) -> sqlx::Result<Found> {
    const NO_SUCH_SAVEPOINT: u16 = 1305;
    static PROBES: AtomicU64 = AtomicU64::new(0);
    catch_up(connection).await;
    let word = format!("entrait_probe_{}_", PROBES.fetch_add(1, Ordering::Relaxed));
    let mut rows = connection.fetch(AssertSqlSafe(format!("SELECT '{word}'; {script}")));
    match rows.try_next().await {
        Ok(Some(row)) if row.try_get(0).is_ok_and(|it: &str| it == word) => {}
        Ok(_) | Err(sqlx::Error::Protocol(_)) => return Ok(Found::OutOfStep),
        Err(error) => return Err(error),
    }
    match rows.try_next().await {
        Ok(None) => Ok(Found::Transaction),
        Ok(Some(_)) => Ok(Found::OutOfStep),
        Err(error) if number(&error) == Some(NO_SUCH_SAVEPOINT) => Ok(Found::NoTransaction),
        Err(error) => Err(error),
    }
}

struct Killer {
    options: Arc<MySqlConnectOptions>,
    id: u64,
    server: String,
}

impl Killer {
    // The pool may have no connection to spare, so this opens its own.
    async fn kill(&self) -> sqlx::Result<()> {
        let mut connection = MySqlConnection::connect_with(&self.options).await?;
        let row = connection.fetch_one(AssertSqlSafe(format!("SELECT {SERVER}"))).await?;
        if row.try_get::<&str, _>(0)? == self.server {
            connection.execute(AssertSqlSafe(format!("KILL QUERY {}", self.id))).await?;
        }
        connection.close().await
    }
}

impl Stop for Killer {
    fn stop(&self) -> BoxFuture<'_, ()> {
        // If it fails, the statement goes on, and that is what the caller is told.
        self.kill().map(drop).boxed()
    }
}
