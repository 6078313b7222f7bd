//! The suite on a SQLite file.

mod suite;

use entrait_sqlx::{Sql, Tx, is_conflict};
use futures_util::StreamExt;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous};
use sqlx::{Executor, SqlitePool};
use tempfile::TempDir;

type Db = sqlx::Sqlite;

/// A deferred transaction is serializable, and fails if it writes after another has.
const SERIALIZABLE: &str = "BEGIN";
/// It fails, and ends the whole transaction.
const FATAL: &str = "INSERT OR ROLLBACK INTO items (id) VALUES (0), (0)";
/// Works only outside a transaction, and changes nothing.
const OUTSIDE_ONLY: &str = "BEGIN; ROLLBACK";
/// It only reads, and never gives a row.
const ENDLESS: &str =
    "WITH RECURSIVE ones (n) AS (SELECT 1 UNION ALL SELECT n FROM ones) SELECT count(*) FROM ones";
const SHORT_LOCK_TIMEOUT: &str = "PRAGMA busy_timeout = 20";
/// One statement with others in it.
const WITH_A_BODY: &str = "CREATE TEMP TRIGGER noted AFTER DELETE ON items
    BEGIN SELECT CASE WHEN 1 THEN 2 END; SELECT 1 AS [;end]; END; SELECT 1";

struct Server(TempDir);

impl Server {
    async fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn file(&self) -> SqliteConnectOptions {
        SqliteConnectOptions::new()
            .filename(self.0.path().join("test.db"))
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(SqliteSynchronous::Off)
    }

    async fn pool(&self, connections: u32) -> SqlitePool {
        let options = SqlitePoolOptions::new().max_connections(connections);
        options.connect_with(self.file()).await.unwrap()
    }

    /// One connection, whose answers do not come at once.
    async fn slow_pool(&self) -> SqlitePool {
        let dawdle = || {
            std::thread::sleep(std::time::Duration::from_micros(1));
            true
        };
        let options =
            SqlitePoolOptions::new().max_connections(1).after_connect(move |connection, _| {
                Box::pin(async move {
                    connection.lock_handle().await?.set_progress_handler(1, dawdle);
                    Ok(())
                })
            });
        options.connect_with(self.file()).await.unwrap()
    }
}

/// Leaves an exchange with the server unfinished.
async fn abandon(raw: &mut sqlx::SqliteConnection, rows: u8) {
    raw.fetch("VALUES (1), (2), (3), (4)").take(rows.into()).count().await;
}

async fn checked_sum(deps: &impl Sql<Db>, number: i64) -> i64 {
    let query = sqlx::query!(r#"SELECT ?1 + 1 AS "sum!: i64""#, number);
    query.fetch_one(deps.sql()).await.unwrap().sum
}

suite::tests!();

#[tokio::test]
async fn an_ordinary_error_undoes_only_its_statement() {
    let (_server, app) = suite::app(1).await;
    let tx = Tx::<Db>::begin(suite::pool(&app)).await.unwrap();
    suite::insert(&tx, 1).await.unwrap();
    suite::insert(&tx, 1).await.unwrap_err();
    suite::insert(&tx, 2).await.unwrap();
    tx.commit().await.unwrap();
    assert_eq!(suite::items(&app).await, [1, 2]);
}

#[tokio::test]
async fn an_inner_unit_that_loses_the_transaction_loses_it_for_the_outer() {
    let (_server, app) = suite::app(1).await;
    let outer = Tx::<Db>::begin(suite::pool(&app)).await.unwrap();
    suite::insert(&outer, 1).await.unwrap();
    outer.nest().await.unwrap().sql().execute(FATAL).await.unwrap_err();
    suite::assert_says(suite::insert(&outer, 2).await, "UNIQUE constraint failed");
    suite::assert_says(outer.commit().await, "has given up");
    assert_eq!(suite::items(&app).await, [0; 0]);
}

#[tokio::test]
async fn a_busy_file_is_a_conflict() {
    let (_server, app) = suite::app(2).await;
    let reader = Tx::<Db>::begin(suite::pool(&app)).await.unwrap();
    suite::items(&reader).await;
    suite::insert(&app, 1).await.unwrap();
    assert!(is_conflict(&suite::insert(&reader, 2).await.unwrap_err()));
}
