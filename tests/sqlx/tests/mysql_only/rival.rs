//! A transaction that wins a deadlock against any other, on demand.

use std::time::Duration;

use sqlx::{AssertSqlSafe, Executor, MySqlConnection};
use tokio::task::JoinHandle;

/// It fails with a deadlock, which ends the whole transaction. The rival waits for the new row, and
/// holds the first.
pub const FATAL: &str = "INSERT INTO duel VALUES (); SELECT id FROM duel WHERE id = 1 FOR UPDATE";

pub struct Rival(JoinHandle<()>);

impl Rival {
    pub async fn start(mut connection: MySqlConnection) -> Self {
        // The server rolls back the transaction that has written less.
        let ballast = ["()"; 500].join(",");
        let script = format!(
            "CREATE TABLE duel (id BIGINT PRIMARY KEY AUTO_INCREMENT);
             CREATE TABLE ballast (n INT);
             INSERT INTO duel VALUES (1);
             SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
             BEGIN;
             INSERT INTO ballast VALUES {ballast};
             SELECT id FROM duel FOR UPDATE"
        );
        connection.execute(AssertSqlSafe(script)).await.unwrap();
        Self(tokio::spawn(async move {
            while connection.execute("SELECT id FROM duel FOR UPDATE").await.is_ok() {
                tokio::time::sleep(Duration::from_millis(5)).await;
            }
        }))
    }
}

impl Drop for Rival {
    fn drop(&mut self) {
        self.0.abort();
    }
}
