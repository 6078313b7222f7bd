//! Savepoints.

use entrait::entrait;
use entrait_sqlx::Tx;

use super::{Atomic, Store, app, assert_outside_a_transaction, assert_says, insert, items, pool};
use crate::Db;

#[entrait(Import, within = Atomic)]
async fn import(deps: &impl Store, batches: &[&[i64]]) -> sqlx::Result<usize> {
    let mut stored = 0;
    for batch in batches {
        stored += deps.store(batch).await.unwrap_or(0);
    }
    Ok(stored)
}

pub async fn a_failed_inner_unit_is_undone_and_the_outer_goes_on() {
    let (_server, app) = app(1).await;
    assert_eq!(app.import(&[&[1, 2], &[3, 1], &[4], &[5, 5]]).await.unwrap(), 3);
    assert_eq!(items(&app).await, [1, 2, 4]);
}

pub async fn what_an_inner_one_kept_goes_with_the_one_around_it() {
    let (_server, app) = app(1).await;
    let outer = Tx::<Db>::begin(pool(&app)).await.unwrap();
    for (id, is_kept) in [(1, false), (2, true), (3, false)] {
        let middle = outer.nest().await.unwrap();
        let inner = middle.nest().await.unwrap();
        insert(&inner, id).await.unwrap();
        inner.commit().await.unwrap();
        if is_kept { middle.commit().await } else { middle.rollback().await }.unwrap();
    }
    outer.commit().await.unwrap();
    assert_eq!(items(&app).await, [2]);
}

pub async fn an_outer_transaction_cannot_commit_before_its_inner_one() {
    let (_server, app) = app(1).await;
    let outer = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let middle = outer.nest().await.unwrap();
    let inner = middle.nest().await.unwrap();
    insert(&inner, 1).await.unwrap();
    assert_says(middle.commit().await, "still open");
    assert_says(insert(&inner, 2).await, "has ended");

    let other = outer.nest().await.unwrap();
    insert(&other, 3).await.unwrap();
    assert_says(outer.commit().await, "still open");
    assert_outside_a_transaction(&app).await;
    assert_says(other.commit().await, "has ended");
    assert_eq!(items(&app).await, [0; 0]);
}

#[entrait(Together, within = Atomic)]
async fn together(deps: &impl Store, one: &[i64], other: &[i64]) -> sqlx::Result<()> {
    let _ignored = tokio::join!(deps.store(one), deps.store(other));
    Ok(())
}

pub async fn inner_units_side_by_side_work_while_none_fails() {
    let (_server, app) = app(1).await;
    app.together(&[1, 2, 3], &[4]).await.unwrap();
    app.together(&[5], &[6, 7, 8]).await.unwrap();
    assert_eq!(items(&app).await, [1, 2, 3, 4, 5, 6, 7, 8]);
}

pub async fn if_one_of_them_fails_nothing_is_stored() {
    let (_server, app) = app(1).await;
    for first_fails in [false, true] {
        let outer = Tx::<Db>::begin(pool(&app)).await.unwrap();
        let first = outer.nest().await.unwrap();
        let second = outer.nest().await.unwrap();
        insert(&first, 1).await.unwrap();
        insert(&second, 2).await.unwrap();
        let (failed, other) = if first_fails { (first, second) } else { (second, first) };
        other.commit().await.unwrap();
        drop(failed);
        assert_says(outer.commit().await, "side by side");
        assert_eq!(items(&app).await, [0; 0]);
    }
}
