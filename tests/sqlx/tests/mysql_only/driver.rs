//! What sqlx sends, and where it would wait for ever.

use std::time::Duration;

use entrait_sqlx::{Sql, Tx};
use futures_util::{FutureExt, StreamExt};
use sqlx::{Acquire, Executor};
use tokio::time::timeout;

use super::relay;
use crate::Db;
use crate::suite::cancelling::Cut;
use crate::suite::{INSERT, app, assert_outside_a_transaction, assert_says, insert, items, pool};

async fn in_time<T>(future: impl Future<Output = T>) -> T {
    timeout(Duration::from_secs(20), future).await.expect("it hangs")
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_unit_sends_what_plain_sqlx_does() {
    const READ: &str = "SELECT id FROM items";
    let (server, _) = app(1).await;
    let (pool, sent) = relay::pool(&server.options).await;
    let mut records = Vec::new();
    // The first round prepares the statements.
    for is_plain in [true, true, false] {
        if is_plain {
            let mut tx = pool.begin().await.unwrap();
            sqlx::query(INSERT).bind(1).execute(&mut *tx).await.unwrap();
            sqlx::query(READ).fetch_one(&mut *tx).await.unwrap();
            tx.execute("DELETE FROM items").await.unwrap();
            tx.commit().await.unwrap();
        } else {
            let tx = Tx::<Db>::begin(&pool).await.unwrap();
            sqlx::query(INSERT).bind(1).execute(&tx).await.unwrap();
            sqlx::query(READ).fetch_one(&tx).await.unwrap();
            tx.execute("DELETE FROM items").await.unwrap();
            tx.commit().await.unwrap();
        }
        while pool.num_idle() == 0 {
            tokio::time::sleep(Duration::from_millis(1)).await;
        }
        records.push(std::mem::take(&mut *sent.lock().unwrap()));
    }
    assert!(String::from_utf8_lossy(&records[2]).contains("COMMIT"));
    assert_eq!(records[2], records[1]);
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_missing_argument_fails_the_unit() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&tx, 1).await.unwrap();
    assert_says(sqlx::query(INSERT).execute(&tx).await, "expected 1 parameters");
    assert_says(in_time(tx.commit()).await, "expected 1 parameters");
    assert_eq!(in_time(items(&app)).await, [0; 0]);
    assert_outside_a_transaction(&app).await;
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_stream_may_be_dropped_at_its_last_step() {
    let (_server, app) = app(1).await;
    app.sql().execute_many("INSERT INTO items (id) VALUES (1)").next().await.unwrap().unwrap();
    let tx = in_time(Tx::<Db>::begin(pool(&app))).await.unwrap();
    tx.execute_many("INSERT INTO items (id) VALUES (2)").next().await.unwrap().unwrap();
    in_time(tx.commit()).await.unwrap();
    assert_eq!(items(&app).await, [1, 2]);
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn cancelling_the_raw_connection_while_it_prepares_fails_the_unit() {
    let (server, _) = app(1).await;
    let pool = server.slow_pool().await;
    let tx = Tx::<Db>::begin(&pool).await.unwrap();
    tx.execute("INSERT INTO items (id) VALUES (1)").await.unwrap();
    let mut raw = tx.connection().await.unwrap();
    assert!(sqlx::query(INSERT).bind(2).execute(&mut *raw).now_or_never().is_none());
    drop(raw);
    assert_says(in_time(tx.commit()).await, "none of");
    in_time(insert(&pool, 3)).await.unwrap();
    assert_eq!(items(&pool).await, [3]);
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_missing_argument_does_not_cost_the_pool_its_connection() {
    let (_server, app) = app(1).await;
    assert_says(sqlx::query(INSERT).execute(app.sql()).await, "expected 1 parameters");
    assert_says(in_time(sqlx::query(INSERT).fetch_one(app.sql())).await, "expected 1 parameters");
    in_time(assert_outside_a_transaction(&app)).await;
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_cancelled_begin_on_the_pool_leaves_no_transaction() {
    let (server, _) = app(1).await;
    let pool = server.slow_pool().await;
    let mut cancelled = 0;
    for awaits in 0..8 {
        for is_late in [false, true] {
            let begun = Cut { awaits, is_late }.apply(pool.sql().begin()).await;
            cancelled += usize::from(begun.is_none());
            drop(begun);
            pool.execute(crate::OUTSIDE_ONLY).await.unwrap();
        }
    }
    assert!((2..16).contains(&cancelled), "{cancelled} were cancelled");
}
