//! PostgreSQL.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use futures_util::future::{BoxFuture, FutureExt};
use sqlx::error::DatabaseError;
use sqlx::postgres::{PgConnectOptions, PgDatabaseError, PgTransactionManager};
use sqlx::{AssertSqlSafe, Connection, Executor, PgConnection, PgPool, Postgres, Row, SqlStr};
use sqlx_core::transaction::TransactionManager;

use super::sealed::{Found, Server, Stop, Verdict};
use super::standard::Dialect;
use crate::script::Script;

/// When the transaction began, whatever the time zone is.
const BEGAN: &str = "extract(epoch FROM now())::text";

const DIALECT: Dialect = Dialect {
    nests_comments: true,
    has_dollar_and_escape_strings: true,
    has_bracketed_names: false,
    has_trigger_bodies: false,
};

impl Server for Postgres {
    const CAN_STALL: bool = true;
    const STOPPED_WRITE_UNDOES_ALL: bool = false;
    const HIDES_LEVELS: bool = true;

    fn read(sql: &str) -> Script {
        Script::read(sql, &DIALECT)
    }

    fn on_connection(connection: &mut PgConnection) -> impl Executor<'_, Database = Self> {
        connection
    }

    fn on_pool(pool: &PgPool) -> impl Executor<'_, Database = Self> {
        pool
    }

    fn is_conflict(error: &(dyn DatabaseError + 'static)) -> bool {
        const SERIALIZATION_FAILURE: &str = "40001";
        const DEADLOCK_DETECTED: &str = "40P01";
        let Some(error) = error.try_downcast_ref::<PgDatabaseError>() else { return false };
        matches!(error.code(), SERIALIZATION_FAILURE | DEADLOCK_DETECTED) || is_stale_plan(error)
    }

    fn is_stale(error: &sqlx::Error) -> bool {
        error.as_database_error().and_then(|it| it.try_downcast_ref()).is_some_and(is_stale_plan)
    }

    // sqlx forgets only the one that failed, so a unit would need an attempt for each of its own.
    async fn forget_statements(connection: &mut PgConnection) -> sqlx::Result<()> {
        connection.clear_cached_statements().await
    }

    // After any error, PostgreSQL refuses all but a rollback, and answers `COMMIT` with one.
    async fn is_alive(connection: &mut PgConnection) -> Verdict {
        match connection.execute("SAVEPOINT entrait_probe; RELEASE entrait_probe").await {
            Ok(_) => Verdict::Alive,
            Err(error) => Verdict::GivenUp(Some(error)),
        }
    }

    async fn inspect(connection: &mut PgConnection) -> sqlx::Result<Found> {
        let word = start_probe(connection).await;
        // The two times are the same only in a transaction's first statement.
        let probe = format!("SELECT '{word}', now() <> statement_timestamp()");
        match connection.fetch_optional(AssertSqlSafe(probe)).await {
            Ok(Some(row)) if row.try_get(0).is_ok_and(|it: &str| it == word) => {
                Ok(if row.try_get(1)? { Found::Transaction } else { Found::NoTransaction })
            }
            Ok(_) => Ok(Found::OutOfStep),
            Err(error) => explain(connection, &word, error).await,
        }
    }

    async fn stopper(
        connection: &mut PgConnection,
        pool: &PgPool,
        statement: String,
    ) -> sqlx::Result<Arc<dyn Stop>> {
        let both = format!("{statement}; SELECT pg_backend_pid(), {BEGAN}");
        let row = connection.fetch_one(AssertSqlSafe(both)).await?;
        let options = pool.connect_options();
        Ok(Arc::new(Canceller { options, process: row.try_get(0)?, began: row.try_get(1)? }))
    }

    // `begin` is the only call that queues a statement before its first await.
    fn fence(connection: &mut PgConnection) {
        let hang_up = SqlStr::from_static("SELECT pg_terminate_backend(pg_backend_pid())");
        drop(PgTransactionManager::begin(connection, Some(hang_up)).now_or_never());
    }

    // The setting ends with the transaction, and takes no snapshot.
    async fn mark(connection: &mut PgConnection, asks_time: bool) -> sqlx::Result<Option<String>> {
        const MARK: &str = "SET LOCAL entrait.lent = 'yes'";
        if !asks_time {
            return connection.execute(MARK).await.map(|_| None);
        }
        let both = format!("{MARK}; SELECT {BEGAN}");
        connection.fetch_one(AssertSqlSafe(both)).await?.try_get(0)
    }

    async fn recognise(connection: &mut PgConnection, began: Option<&str>) -> sqlx::Result<Found> {
        let word = start_probe(connection).await;
        let probe =
            format!("SET LOCAL entrait.probe = '{word}'; SHOW entrait.probe; SHOW entrait.lent");
        let rows = match connection.fetch_all(AssertSqlSafe(probe)).await {
            Ok(rows) => rows,
            Err(error) => return explain(connection, &word, error).await,
        };
        let answers: Vec<&str> = rows.iter().filter_map(|row| row.try_get(0).ok()).collect();
        let is_same = match (answers.as_slice(), began) {
            ([echo, "yes"], _) if *echo == word => true,
            // `RESET ALL` takes the mark away too, and so does a rollback to an earlier savepoint.
            ([echo, _], Some(began)) if *echo == word => {
                let row = connection.fetch_one(AssertSqlSafe(format!("SELECT {BEGAN}"))).await?;
                row.try_get::<&str, _>(0)? == began
            }
            ([echo, _], None) if *echo == word => false,
            _ => return Ok(Found::OutOfStep),
        };
        Ok(if is_same { Found::Transaction } else { Found::NoTransaction })
    }

    fn stand_in(pool: &PgPool) -> PgConnectOptions {
        PgConnectOptions::clone(&pool.connect_options())
    }
}

/// Gives a word that no other answer has. sqlx does not count the answers to a `COPY`, so after half
/// of one, each statement gets the answer to the one before it.
async fn start_probe(connection: &mut PgConnection) -> String {
    static PROBES: AtomicU64 = AtomicU64::new(0);
    // These are the errors of statements that nobody waited for.
    while let Err(sqlx::Error::Database(_)) = connection.flush().await {}
    format!("entrait_probe_{}_", PROBES.fetch_add(1, Ordering::Relaxed))
}

/// Why the probe for `word` gave `error`.
async fn explain(
    connection: &mut PgConnection,
    word: &str,
    error: sqlx::Error,
) -> sqlx::Result<Found> {
    match error {
        // A failed transaction gives no rows, but still quotes a syntax error.
        sqlx::Error::Database(_) => {
            let answer = connection.execute(AssertSqlSafe(word)).await;
            let is_ours = answer.is_err_and(|error| error.to_string().contains(word));
            Ok(if is_ours { Found::FailedTransaction } else { Found::OutOfStep })
        }
        sqlx::Error::Protocol(_) => Ok(Found::OutOfStep),
        error => Err(error),
    }
}

/// "cached plan must not change result type". The message may be translated, and the code alone
/// stands for anything that is not supported.
fn is_stale_plan(error: &PgDatabaseError) -> bool {
    error.code() == "0A000" && error.routine() == Some("RevalidateCachedQuery")
}

struct Canceller {
    options: Arc<PgConnectOptions>,
    process: i32,
    /// When the transaction began. Behind a balancer, another server may have the same process id.
    began: String,
}

impl Canceller {
    // The pool may have no connection to spare, so this opens its own.
    async fn cancel(&self) -> sqlx::Result<()> {
        const CANCEL: &str = "SELECT pg_cancel_backend(pid) FROM pg_stat_activity
            WHERE pid = $1 AND extract(epoch FROM xact_start)::text = $2 AND state = 'active'";
        let mut connection = PgConnection::connect_with(&self.options).await?;
        let cancel = sqlx::query(CANCEL).bind(self.process).bind(&self.began);
        cancel.execute(&mut connection).await?;
        connection.close().await
    }
}

impl Stop for Canceller {
    fn stop(&self) -> BoxFuture<'_, ()> {
        // If it fails, the statement goes on, and that is what the caller is told.
        self.cancel().map(drop).boxed()
    }
}
