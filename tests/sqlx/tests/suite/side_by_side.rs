//! Statements of one transaction that overlap. None of these may hang.

use std::sync::Arc;

use entrait_sqlx::{Sql, Tx};
use futures_util::future::try_join_all;
use futures_util::{FutureExt, StreamExt, TryStreamExt};
use tokio::task::JoinSet;

use super::{app, assert_says, either, insert, items, pool};
use crate::Db;

const COUNT_TO: &str = either(
    "WITH RECURSIVE numbers (n) AS (
    SELECT CAST(1 AS BIGINT) UNION ALL SELECT n + 1 FROM numbers WHERE n < $1
) SELECT n FROM numbers",
    "WITH RECURSIVE numbers (n) AS (
    SELECT CAST(1 AS SIGNED) UNION ALL SELECT n + 1 FROM numbers WHERE n < ?
) SELECT n FROM numbers",
);

fn count_to(tx: &Tx<Db>, last: i64) -> impl futures_util::Stream<Item = sqlx::Result<i64>> {
    sqlx::query_scalar(COUNT_TO).bind(last).fetch(tx.sql())
}

pub async fn statements_take_turns() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let (inserted, few, many) = tokio::join!(
        try_join_all((0..50).map(|id| insert(&tx, id))),
        count_to(&tx, 3).try_collect::<Vec<_>>(),
        count_to(&tx, 500).try_collect::<Vec<_>>(),
    );
    inserted.unwrap();
    assert_eq!(few.unwrap(), [1, 2, 3]);
    assert_eq!(many.unwrap(), Vec::from_iter(1..=500));
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, Vec::from_iter(0..50));
}

pub async fn so_they_do_across_threads() {
    let (_server, app) = app(1).await;
    let tx = Arc::new(Tx::<Db>::begin(pool(&app)).await.unwrap());
    let mut tasks = JoinSet::new();
    for task in 0..8 {
        let tx = Arc::clone(&tx);
        tasks.spawn(async move {
            for id in task * 50..(task + 1) * 50 {
                insert(&*tx, id).await.unwrap();
                assert_eq!(count_to(&tx, 3).count().await, 3);
            }
        });
    }
    tasks.join_all().await;
    Arc::into_inner(tx).unwrap().commit().await.unwrap();
    assert_eq!(items(&app).await, Vec::from_iter(0..400));
}

pub async fn a_statement_runs_during_a_stream() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    count_to(&tx, 200).try_for_each(|id| insert(&tx, id)).await.unwrap();
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, Vec::from_iter(1..=200));
}

pub async fn a_statement_runs_while_another_is_not_polled() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    // One poll starts the statement. It gives a row only if the server is very quick.
    let mut paused = count_to(&tx, 20_000).boxed();
    let early = usize::from(paused.next().now_or_never().is_some());
    insert(&tx, 1).await.unwrap();
    assert_eq!(early + paused.count().await, 20_000);
}

pub async fn a_stream_that_is_dropped_is_not_read_to_its_end() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    // A server sends every row whether or not it is read.
    let last = if <Db as sqlx::Database>::NAME == "SQLite" { i64::MAX } else { 1000 };
    assert_eq!(count_to(&tx, last).take(2).count().await, 2);
    insert(&tx, 1).await.unwrap();
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, [1]);
}

pub async fn a_statement_is_refused_while_the_connection_is_lent() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let connection = tx.connection().await.unwrap();
    assert_says(insert(&tx, 1).await, "raw connection is borrowed");
    drop(connection);
    insert(&tx, 2).await.unwrap();
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, [2]);
}
