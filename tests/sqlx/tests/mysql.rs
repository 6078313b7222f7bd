//! The suite on MariaDB or MySQL. `.ci/mariadb` starts a server, and runs it.
#![cfg(unix)]

mod mysql_only;
mod suite;

use std::sync::atomic::{AtomicU32, Ordering};

use entrait_sqlx::Sql;
use futures_util::StreamExt;
use mysql_only::rival::{FATAL, Rival};
use sqlx::mysql::{MySqlConnectOptions, MySqlPoolOptions};
use sqlx::{AssertSqlSafe, Connection, Executor, MySqlConnection, MySqlPool};

type Db = sqlx::MySql;

const SERIALIZABLE: &str = "SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; BEGIN";
/// Works only outside a transaction, with autocommit on, and changes nothing.
const OUTSIDE_ONLY: &str =
    "SET TRANSACTION READ WRITE; SELECT 1 FROM DUAL WHERE (SELECT 1 UNION SELECT @@autocommit)";
/// It only reads, and never gives a row.
const ENDLESS: &str = "SELECT SLEEP(3600)";
const SHORT_LOCK_TIMEOUT: &str = "SET innodb_lock_wait_timeout = 1";
/// Statements that seem to have others in them.
const WITH_A_BODY: &str = r#"SELECT 'it\'s; COMMIT', "\"; DROP" AS `; COMMIT` # ; COMMIT
    ; SELECT /*! 1 + */ 1; SET @autocommit = 1"#;

/// A database of its own on the server.
struct Server {
    options: MySqlConnectOptions,
    _rival: Rival,
}

impl Server {
    async fn new() -> Self {
        static DATABASES: AtomicU32 = AtomicU32::new(0);
        let url = std::env::var("ENTRAIT_MYSQL_URL").expect("`.ci/mariadb` sets it");
        let options: MySqlConnectOptions = url.parse().unwrap();
        let name =
            format!("test_{}_{}", std::process::id(), DATABASES.fetch_add(1, Ordering::Relaxed));
        let mut connection = MySqlConnection::connect_with(&options).await.unwrap();
        let create = format!("CREATE DATABASE {name}; USE {name}");
        connection.execute(AssertSqlSafe(create)).await.unwrap();
        Self { options: options.database(&name), _rival: Rival::start(connection).await }
    }

    async fn pool(&self, connections: u32) -> MySqlPool {
        // MySQL's own limit is 1000.
        const DEEP_RECURSION: &str = "SET @deep = 1 /*!80000 , cte_max_recursion_depth = 100000 */
            /*M! , max_recursive_iterations = 100000 */";
        let options =
            MySqlPoolOptions::new().max_connections(connections).after_connect(|connection, _| {
                Box::pin(async { connection.execute(DEEP_RECURSION).await.map(drop) })
            });
        options.connect_with(self.options.clone()).await.unwrap()
    }

    /// One connection, whose answers do not come at once.
    async fn slow_pool(&self) -> MySqlPool {
        mysql_only::relay::pool(&self.options).await.0
    }
}

/// Leaves an exchange with the server unfinished.
async fn abandon(raw: &mut MySqlConnection, rows: u8) {
    raw.fetch("SELECT 1 UNION SELECT 2; SELECT 3").take(rows.into()).count().await;
}

async fn checked_sum(deps: &impl Sql<Db>, number: i64) -> i64 {
    let query = sqlx::query!("SELECT CAST(? + 1 AS SIGNED) AS `sum!`", number);
    query.fetch_one(deps.sql()).await.unwrap().sum
}

suite::tests!(#[ignore = "needs MariaDB: run .ci/mariadb"]);
