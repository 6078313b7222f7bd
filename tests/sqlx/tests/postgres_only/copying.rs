//! A `COPY` that does not reach its end.

use entrait_sqlx::{Handle, Sql, Tx};
use futures_util::{FutureExt, StreamExt};
use sqlx::Executor;

use crate::Db;
use crate::suite::{self, assert_outside_a_transaction, assert_says, insert, items, pool};

const COPY_IN: &str = "COPY items (id) FROM STDIN";
const COPY_OUT: &str = "COPY (SELECT generate_series(1, 10000)) TO STDOUT";
const WAYS: u8 = 4;

async fn stop_halfway(sql: Handle<'_, Db>, way: u8) {
    abandon(&mut sql.connection().await.unwrap(), way).await;
}

/// Leaves a `COPY` unfinished, if the transaction still lets one start.
pub async fn abandon(raw: &mut sqlx::PgConnection, way: u8) {
    match way {
        0 => drop(raw.copy_in_raw(COPY_IN).now_or_never()),
        1 => {
            if let Ok(mut copy) = raw.copy_in_raw(COPY_IN).await {
                copy.send(&b"-7\n"[..]).await.unwrap();
            }
        }
        2 => {
            if let Ok(mut rows) = raw.copy_out_raw(COPY_OUT).await {
                rows.next().await;
            }
        }
        _ => drop(raw.execute(COPY_IN).await),
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn the_pool_gets_no_connection_in_a_copy() {
    let (_server, app) = suite::app(1).await;
    for way in 0..WAYS {
        stop_halfway(app.sql(), way).await;
        insert(&app, way.into()).await.unwrap();
        assert_eq!(items(&app).await, Vec::from_iter(0..=i64::from(way)));
    }
    assert_says(app.sql().execute(COPY_IN).await, "connection()");
    assert_outside_a_transaction(&app).await;
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_unit_fails_after_half_a_copy() {
    let (_server, app) = suite::app(1).await;
    for (way, commits) in (0..WAYS).flat_map(|way| [(way, false), (way, true)]) {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        stop_halfway(tx.sql(), way).await;
        if commits {
            tx.commit().await.unwrap_err();
        } else {
            drop(tx);
        }
        assert_eq!(items(&app).await, [0; 0]);
        assert_outside_a_transaction(&app).await;
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL: run .ci/postgres"]
async fn a_whole_copy_is_stored_and_a_failed_one_is_undone_alone() {
    let (_server, app) = suite::app(1).await;
    let outer = Tx::<Db>::begin(pool(&app)).await.unwrap();
    for (rows, is_valid) in [("1\n2\n", true), ("3\n1\n", false), ("4\n", true)] {
        let inner = outer.nest().await.unwrap();
        let mut raw = inner.connection().await.unwrap();
        let mut copy = raw.copy_in_raw(COPY_IN).await.unwrap();
        copy.send(rows.as_bytes()).await.unwrap();
        assert_eq!(copy.finish().await.is_ok(), is_valid);
        drop(raw);
        assert_eq!(inner.commit().await.is_ok(), is_valid);
    }
    outer.commit().await.unwrap();
    assert_eq!(items(&app).await, [1, 2, 4]);
}
