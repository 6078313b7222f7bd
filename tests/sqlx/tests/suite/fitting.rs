//! Code that was written for sqlx alone.

use entrait::entrait;
use entrait_sqlx::{Sql, Tx};
use futures_util::FutureExt;
use sqlx::Acquire;

use super::{Atomic, INSERT, app, assert_outside_a_transaction, assert_says, insert, items, pool};
use crate::Db;

async fn acquires<'c>(source: impl Acquire<'c, Database = Db>, id: i64) -> sqlx::Result<()> {
    let mut connection = source.acquire().await?;
    sqlx::query(INSERT).bind(id).execute(&mut *connection).await.map(drop)
}

async fn begins(source: impl Acquire<'_, Database = Db>, ids: [i64; 2]) -> sqlx::Result<()> {
    let mut transaction = source.begin().await?;
    for id in ids {
        sqlx::query(INSERT).bind(id).execute(&mut *transaction).await?;
    }
    transaction.commit().await
}

async fn work(deps: &impl Sql<Db>) -> sqlx::Result<()> {
    acquires(deps.sql(), 1).await?;
    begins(deps.sql(), [9, 1]).await.unwrap_err();
    tokio::try_join!(begins(deps.sql(), [2, 3]), begins(deps.sql(), [4, 5]))?;
    insert(deps, 6).await
}

#[entrait(WorkAtomically, within = Atomic)]
async fn work_atomically(deps: &impl Sql<Db>, succeeds: bool) -> sqlx::Result<()> {
    work(deps).await?;
    if succeeds { Ok(()) } else { Err(sqlx::Error::RowNotFound) }
}

pub async fn a_function_that_takes_acquire_runs_on_the_pool() {
    let (_server, app) = app(1).await;
    work(&app).await.unwrap();
    assert_eq!(items(&app).await, [1, 2, 3, 4, 5, 6]);
}

pub async fn and_in_the_transaction() {
    let (_server, app) = app(1).await;
    assert!(matches!(app.work_atomically(false).await, Err(sqlx::Error::RowNotFound)));
    assert_eq!(items(&app).await, [0; 0]);
    app.work_atomically(true).await.unwrap();
    assert_eq!(items(&app).await, [1, 2, 3, 4, 5, 6]);
}

pub async fn a_statement_does_not_wait_for_ever_for_what_it_began() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let mut begun = tx.sql().begin().await.unwrap();
    assert_says(insert(&tx, 1).await, "raw connection is borrowed");
    drop(tx);
    sqlx::query(INSERT).bind(2_i64).execute(&mut *begun).await.unwrap();
    begun.commit().await.unwrap();
    assert_eq!(items(&app).await, [0; 0]);
    assert_outside_a_transaction(&app).await;
}

pub async fn a_transaction_is_an_executor() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    sqlx::query(INSERT).bind(1_i64).execute(&tx).await.unwrap();
    let read = sqlx::query_scalar::<_, i64>("SELECT id FROM items");
    assert_eq!(read.fetch_one(&tx).await.unwrap(), 1);
    tx.rollback().await.unwrap();
    assert_eq!(items(&app).await, [0; 0]);
}

/// sqlx keeps a savepoint that it has rolled back to, and gives the next one the same name.
pub async fn a_cancelled_commit_undoes_only_the_inner_unit() {
    let (server, _) = app(1).await;
    let pool = server.slow_pool().await;
    let outer = Tx::<Db>::begin(&pool).await.unwrap();
    drop(outer.connection().await.unwrap().begin().await.unwrap());
    insert(&outer, 1).await.unwrap();
    let inner = outer.nest().await.unwrap();
    insert(&inner, 2).await.unwrap();
    let begun = inner.sql().begin().await.unwrap();
    drop(begun.commit().now_or_never());
    drop(inner);
    outer.commit().await.unwrap();
    assert_eq!(items(&pool).await, [1]);
}
