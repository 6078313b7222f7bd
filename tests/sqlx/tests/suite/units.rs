//! Units of work on a real database.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

use entrait::entrait;
use entrait_sqlx::{Sql, Tx, is_conflict};
use sqlx::{Executor, SqlSafeStr, Statement};
use tokio::task::JoinSet;

use super::{Atomic, Audit, INSERT, Items, Store, app, either, insert, items, pool};
use crate::{Db, checked_sum};

#[entrait(Peek, within = Atomic)]
async fn peek(deps: &impl Items, outside: &impl Items) -> sqlx::Result<[Vec<i64>; 2]> {
    deps.add(1).await?;
    Ok([deps.all().await, outside.all().await])
}

pub async fn one_adapter_serves_the_pool_and_the_transaction() {
    let (_server, app) = app(2).await;
    assert_eq!(app.peek(&app).await.unwrap(), [vec![1], vec![]]);
    app.add(2).await.unwrap();
    assert!(!is_conflict(&app.store(&[3, 2]).await.unwrap_err()));
    assert_eq!(app.all().await, [1, 2]);
}

#[entrait(AddTwice, within = Atomic, erase)]
async fn add_twice(deps: &impl Sql<Db>, first: i64, second: i64) -> sqlx::Result<()> {
    insert(deps, first).await?;
    insert(deps, second).await
}

pub async fn an_erased_function_is_in_the_transaction() {
    let (_server, app) = app(1).await;
    app.add_twice(1, 2).await.unwrap();
    app.add_twice(3, 3).await.unwrap_err();
    assert_eq!(app.all().await, [1, 2]);
}

pub async fn a_checked_query_runs_on_both() {
    let (_server, app) = app(1).await;
    assert_eq!(checked_sum(&app, 1).await, 2);
    assert_eq!(checked_sum(&Tx::<Db>::begin(pool(&app)).await.unwrap(), 2).await, 3);
}

pub async fn a_prepared_statement_and_a_raw_connection_are_in_the_transaction() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let statement = tx.sql().prepare(INSERT.into_sql_str()).await.unwrap();
    statement.query().bind(1_i64).execute(tx.sql()).await.unwrap();
    let raw = sqlx::query(INSERT).bind(2_i64);
    raw.execute(&mut *tx.connection().await.unwrap()).await.unwrap();
    assert_eq!(items(&tx).await, [1, 2]);
    drop(tx);

    let raw = sqlx::query(INSERT).bind(3_i64);
    raw.execute(&mut *app.sql().connection().await.unwrap()).await.unwrap();
    assert_eq!(items(&app).await, [3]);
}

#[entrait(Record, within = Audit)]
async fn record(deps: &impl Items, id: i64) -> sqlx::Result<()> {
    deps.add(id).await
}

#[entrait(RecordAndFail, within = Atomic)]
async fn record_and_fail(deps: &impl Record) -> sqlx::Result<()> {
    deps.record(1).await?;
    Err(sqlx::Error::RowNotFound)
}

pub async fn two_kinds_of_unit_are_independent() {
    let (_server, app) = app(2).await;
    assert!(matches!(app.record_and_fail().await, Err(sqlx::Error::RowNotFound)));
    assert_eq!(app.all().await, [1]);
}

async fn on_conflict(error: &sqlx::Error, failed: u32) -> bool {
    tokio::time::sleep(Duration::from_millis(failed.min(20).into())).await;
    is_conflict(error)
}

/// It writes what it has read, so an update that is lost shows in the sums.
#[entrait(Transfer, within = Atomic, retry = on_conflict)]
async fn transfer(
    deps: &impl Sql<Db>,
    changes: [(i64, i64); 2],
    attempts: &AtomicU32,
) -> sqlx::Result<()> {
    const READ: &str =
        either("SELECT n FROM items WHERE id = $1", "SELECT n FROM items WHERE id = ?");
    const WRITE: &str =
        either("UPDATE items SET n = $1 WHERE id = $2", "UPDATE items SET n = ? WHERE id = ?");
    attempts.fetch_add(1, Relaxed);
    for (id, change) in changes {
        let read = sqlx::query_scalar(READ).bind(id);
        let balance: i64 = read.fetch_one(deps.sql()).await?;
        let write = sqlx::query(WRITE);
        write.bind(balance + change).bind(id).execute(deps.sql()).await?;
    }
    Ok(())
}

pub async fn concurrent_serializable_transfers_all_succeed() {
    let (_server, app) = app(4).await;
    let app = Arc::new(app);
    for id in 0..5 {
        insert(&*app, id).await.unwrap();
    }
    let attempts = Arc::new(AtomicU32::new(0));
    let mut expected = [0; 5];
    let mut transfers = JoinSet::new();
    for amount in 1..=200_i64 {
        let from = amount % 5;
        let to = (from + 1 + amount % 4) % 5;
        expected[from as usize] -= amount;
        expected[to as usize] += amount;
        let app = Arc::clone(&app);
        let attempts = Arc::clone(&attempts);
        transfers
            .spawn(async move { app.transfer([(from, -amount), (to, amount)], &attempts).await });
    }
    for result in transfers.join_all().await {
        result.unwrap();
    }
    let read = sqlx::query_scalar::<_, i64>("SELECT n FROM items ORDER BY id");
    assert_eq!(read.fetch_all(app.sql()).await.unwrap(), expected);
    assert!(attempts.load(Relaxed) > 200, "no transfer met another");
}
