//! What only a server on the other end of a socket can show.

pub mod copying;
mod raw;
pub mod relay;

use std::sync::atomic::Ordering::SeqCst;

use entrait_sqlx::{Sql, Tx, is_conflict};
use futures_util::StreamExt;
use sqlx::Executor;

use crate::suite::{self, App, Store, assert_says, insert, items, pool};
use crate::{Db, FATAL, SERIALIZABLE};

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_connection_that_the_server_ends_gives_an_error_and_is_replaced() {
    let (server, app) = suite::app(1).await;
    let admin = server.pool(1).await;
    for notices_first in [false, true] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        let process: i32 =
            sqlx::query_scalar("SELECT pg_backend_pid()").fetch_one(tx.sql()).await.unwrap();
        let end = sqlx::query("SELECT pg_terminate_backend($1, 10000)").bind(process);
        end.execute(&admin).await.unwrap();
        if notices_first {
            insert(&tx, 2).await.unwrap_err();
        }
        tx.commit().await.unwrap_err();
        assert_eq!(items(&app).await, [0; 0]);
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_failed_statement_in_an_inner_unit_is_undone_even_if_ignored() {
    let (_server, app) = suite::app(1).await;
    let outer = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let inner = outer.nest().await.unwrap();
    insert(&inner, 1).await.unwrap();
    inner.sql().execute(FATAL).await.unwrap_err();
    assert_says(inner.commit().await, "duplicate key");
    insert(&outer, 2).await.unwrap();
    outer.commit().await.unwrap();
    assert_eq!(items(&app).await, [2]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn an_error_that_a_dropped_stream_never_read_is_not_missed() {
    const FAILS_LATE: &str = "SELECT 1 / (100 - n) FROM generate_series(1, 100) AS n";
    let (_server, app) = suite::app(1).await;
    let outer = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let inner = outer.nest().await.unwrap();
    inner.sql().fetch(FAILS_LATE).next().await.unwrap().unwrap();
    drop(inner);
    insert(&outer, 1).await.unwrap();
    outer.sql().fetch(FAILS_LATE).next().await.unwrap().unwrap();
    assert_says(outer.commit().await, "division by zero");
    assert_eq!(items(&app).await, [0; 0]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_conflict_that_was_ignored_is_still_one_at_the_commit() {
    const UPDATE: &str = "UPDATE items SET n = n + 1";
    let (_server, app) = suite::app(2).await;
    insert(&app, 1).await.unwrap();
    let tx = Tx::<Db>::begin_with(pool(&app), SERIALIZABLE).await.unwrap();
    items(&tx).await;
    app.sql().execute(UPDATE).await.unwrap();
    assert!(is_conflict(&tx.sql().execute(UPDATE).await.unwrap_err()));
    assert!(is_conflict(&insert(&tx, 2).await.unwrap_err()));
    assert!(is_conflict(&tx.commit().await.unwrap_err()));
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_deadlock_is_a_conflict() {
    let (_server, app) = suite::app(2).await;
    let first = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let second = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&first, 1).await.unwrap();
    insert(&second, 2).await.unwrap();
    let (one, other) = tokio::join!(insert(&first, 2), insert(&second, 1));
    assert!(is_conflict(&one.and(other).unwrap_err()));
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_unit_makes_as_many_round_trips_as_plain_sqlx() {
    let (server, _) = suite::app(1).await;
    let (pool, trips) = relay::pool(&server).await;
    let app = App::build(suite::Connections(pool.clone()));
    // The pool checks a connection that comes back, so that counts for the work before it.
    let since_last = async || {
        while pool.num_idle() == 0 {
            tokio::task::yield_now().await;
        }
        trips.count.swap(0, SeqCst)
    };
    app.store(&[0]).await.unwrap();
    since_last().await;

    let mut transaction = pool.begin().await.unwrap();
    for id in [1_i64, 2, 3] {
        sqlx::query(suite::INSERT).bind(id).execute(&mut *transaction).await.unwrap();
    }
    transaction.commit().await.unwrap();
    let plain = since_last().await;
    app.store(&[4, 5, 6]).await.unwrap();

    assert!(plain >= 5, "{plain} cannot be a begin, three statements and a commit");
    assert_eq!(since_last().await, plain);
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_plan_that_a_migration_made_stale_is_a_conflict_once() {
    let (_server, app) = suite::app(1).await;
    let attempt = async || {
        let tx = Tx::<Db>::begin(pool(&app)).await?;
        sqlx::query("SELECT * FROM items").execute(tx.sql()).await?;
        sqlx::query("SELECT * FROM items LIMIT 1").execute(tx.sql()).await?;
        tx.commit().await
    };
    attempt().await.unwrap();
    app.sql().execute("ALTER TABLE items ADD more BIGINT").await.unwrap();
    assert!(is_conflict(&attempt().await.unwrap_err()));
    attempt().await.unwrap();

    // The same code stands for anything that the server does not support.
    let unsupported = app.sql().execute("SELECT count(*) FROM items FOR UPDATE").await.unwrap_err();
    assert_eq!(unsupported.as_database_error().unwrap().code().unwrap(), "0A000");
    assert!(!is_conflict(&unsupported));
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_constructor_sets_the_transaction_up() {
    const SET: &str = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY";
    const SHOW: &str = "SELECT current_setting('transaction_isolation'),
        current_setting('transaction_read_only'), current_setting('app.tenant')";
    let (_server, app) = suite::app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    tx.connection().await.unwrap().execute(SET).await.unwrap();
    let tenant = sqlx::query("SELECT set_config('app.tenant', $1, true)").bind("seven");
    tenant.execute(&tx).await.unwrap();
    let settings: (String, String, String) = sqlx::query_as(SHOW).fetch_one(&tx).await.unwrap();
    assert_eq!(settings, ("repeatable read".into(), "on".into(), "seven".into()));
    tx.commit().await.unwrap();
}
