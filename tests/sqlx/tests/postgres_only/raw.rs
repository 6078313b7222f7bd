//! The raw connection is in the transaction itself, and sqlx's savepoints on it lose no work.

use entrait_sqlx::{Sql, Tx};
use futures_util::FutureExt;
use sqlx::{Connection, Executor, PgConnection};

use crate::suite::{self, assert_outside_a_transaction, assert_says, insert, items, pool};
use crate::{Db, FATAL};

const INSERT_2: &str = "INSERT INTO items (id) VALUES (2)";

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_cancelled_commit_does_not_silently_undo_earlier_work() {
    let (server, _) = suite::app(1).await;
    let pool = server.slow_pool().await;
    for (awaits_rollback, takes_it_again) in [(false, false), (true, false), (true, true)] {
        let tx = Tx::<Db>::begin(&pool).await.unwrap();
        insert(&tx, 1).await.unwrap();
        let mut raw = tx.connection().await.unwrap();
        let undone = raw.begin().await.unwrap();
        if awaits_rollback {
            undone.rollback().await.unwrap();
        } else {
            drop(undone);
        }
        raw.execute(INSERT_2).await.unwrap();
        let cancelled = if takes_it_again {
            drop(raw);
            raw = tx.connection().await.unwrap();
            PgConnection::begin(&mut raw).await.unwrap()
        } else {
            raw.begin().await.unwrap()
        };
        assert!(cancelled.commit().now_or_never().is_none());
        drop(raw);
        assert_says(tx.commit().await, "raw connection");
        assert_eq!(items(&pool).await, [0; 0]);
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_begin_that_fails_does_not_silently_undo_earlier_work() {
    let (_server, app) = suite::app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let mut raw = tx.connection().await.unwrap();
    drop(raw.begin().await.unwrap());
    raw.execute(INSERT_2).await.unwrap();
    raw.execute(FATAL).await.unwrap_err();
    for _ in 0..20 {
        raw.begin().await.unwrap_err();
    }
    drop(raw);
    assert_says(tx.commit().await, "a `begin` on the raw connection failed");
    assert_eq!(items(&app).await, [0; 0]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn nothing_is_stored_after_four_failed_begins_on_one_borrow() {
    let (_server, app) = suite::app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&tx, 1).await.unwrap();
    let mut raw = tx.connection().await.unwrap();
    let borrowed: &mut PgConnection = &mut raw;
    for _ in 0..4 {
        drop(borrowed.begin_with("BEGIN").await);
    }
    for _ in 0..8 {
        drop(borrowed.execute(INSERT_2).await);
    }
    drop(raw);
    tx.commit().await.unwrap_err();
    assert_eq!(items(&app).await, [0; 0]);
    assert_outside_a_transaction(&app).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn read_only_holds_after_the_first_query() {
    let (_server, app) = suite::app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&tx, 1).await.unwrap();
    tx.connection().await.unwrap().execute("SET TRANSACTION READ ONLY").await.unwrap();
    assert_says(insert(&tx, 2).await, "read-only");
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn taking_it_leaves_the_isolation_level_open() {
    const SET: &str = "SET TRANSACTION ISOLATION LEVEL SERIALIZABLE";
    let (_server, app) = suite::app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    tx.connection().await.unwrap().execute("LOCK items").await.unwrap();
    tx.connection().await.unwrap().execute(SET).await.unwrap();
    let show = sqlx::query_scalar::<_, String>("SHOW transaction_isolation");
    assert_eq!(show.fetch_one(&tx).await.unwrap(), "serializable");
    tx.commit().await.unwrap();
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn copy_freeze_runs_after_the_first_query() {
    let (_server, app) = suite::app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    items(&tx).await;
    tx.sql().execute("TRUNCATE items").await.unwrap();
    let mut raw = tx.connection().await.unwrap();
    raw.begin().await.unwrap().commit().await.unwrap();
    let mut copy = raw.copy_in_raw("COPY items (id) FROM STDIN (FREEZE)").await.unwrap();
    copy.send(&b"2\n"[..]).await.unwrap();
    copy.finish().await.unwrap();
    drop(raw);
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, [2]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn savepoints_and_settings_of_the_user_work_across_it() {
    let (_server, app) = suite::app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&tx, 1).await.unwrap();
    tx.sql().execute("SAVEPOINT before").await.unwrap();
    for statement in [INSERT_2, "ROLLBACK TO before", "RESET ALL", "SAVEPOINT within", INSERT_2] {
        tx.connection().await.unwrap().execute(statement).await.unwrap();
    }
    tx.sql().execute("ROLLBACK TO within").await.unwrap();
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, [1]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn the_pool_gets_its_connection_back_after_many_savepoints() {
    let (_server, app) = suite::app(1).await;
    let process = || sqlx::query_scalar::<_, i32>("SELECT pg_backend_pid()").fetch_one(app.sql());
    let first = process().await.unwrap();
    for commits in [false, true] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        let mut raw = tx.connection().await.unwrap();
        for id in 0..500_i64 {
            let mut inner = raw.begin().await.unwrap();
            sqlx::query(suite::INSERT).bind(id).execute(&mut *inner).await.unwrap();
            inner.commit().await.unwrap();
        }
        drop(raw);
        if commits {
            tx.commit().await.unwrap();
        } else {
            drop(tx);
        }
        assert_eq!(items(&app).await.len(), if commits { 500 } else { 0 });
        assert!(!pool(&app).acquire().await.unwrap().is_in_transaction());
        assert_outside_a_transaction(&app).await;
        assert_eq!(process().await.unwrap(), first);
    }
}
