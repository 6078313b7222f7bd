//! The suite on PostgreSQL. `.ci/postgres` starts a server, and runs it.
#![cfg(unix)]

mod postgres_only;
mod suite;

use std::sync::atomic::{AtomicU32, Ordering};

use entrait_sqlx::Sql;
use postgres_only::copying::abandon;
use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::{AssertSqlSafe, Connection, Executor, PgConnection, PgPool};

type Db = sqlx::Postgres;

const SERIALIZABLE: &str = "BEGIN ISOLATION LEVEL SERIALIZABLE";
/// It fails, and any error ends the whole transaction.
const FATAL: &str = "INSERT INTO items (id) VALUES (0), (0)";
/// Works only outside a transaction, and changes nothing.
const OUTSIDE_ONLY: &str = "VACUUM items";
/// It only reads, and never gives a row.
const ENDLESS: &str = "SELECT pg_sleep(3600)";
const SHORT_LOCK_TIMEOUT: &str = "SET LOCAL lock_timeout = '20ms'";
/// Statements with others in them.
const WITH_A_BODY: &str = r"DO $body$ BEGIN PERFORM $$;$$; END $body$;
    CREATE FUNCTION one() RETURNS int BEGIN ATOMIC SELECT CASE WHEN true THEN 1 END; END;
    SELECT E'\'; COMMIT' /* /* */ ; COMMIT */";

/// A schema of its own on the server.
struct Server(PgConnectOptions);

impl Server {
    async fn new() -> Self {
        static SCHEMAS: AtomicU32 = AtomicU32::new(0);
        let url = std::env::var("ENTRAIT_POSTGRES_URL").expect("`.ci/postgres` sets it");
        let options: PgConnectOptions = url.parse().unwrap();
        let schema =
            format!("test_{}_{}", std::process::id(), SCHEMAS.fetch_add(1, Ordering::Relaxed));
        let mut connection = PgConnection::connect_with(&options).await.unwrap();
        connection.execute(AssertSqlSafe(format!("CREATE SCHEMA {schema}"))).await.unwrap();
        Self(options.options([("search_path", schema.as_str()), ("deadlock_timeout", "20ms")]))
    }

    async fn pool(&self, connections: u32) -> PgPool {
        PgPoolOptions::new()
            .max_connections(connections)
            .connect_with(self.0.clone())
            .await
            .unwrap()
    }

    /// One connection, whose answers do not come at once.
    async fn slow_pool(&self) -> PgPool {
        postgres_only::relay::pool(self).await.0
    }
}

async fn checked_sum(deps: &impl Sql<Db>, number: i64) -> i64 {
    let query = sqlx::query!(r#"SELECT $1::bigint + 1 AS "sum!""#, number);
    query.fetch_one(deps.sql()).await.unwrap().sum
}

suite::tests!(#[ignore = "needs PostgreSQL: run .ci/postgres"]);
