//! `Ok` is never given for work that was not stored.

use entrait::entrait;
use entrait_sqlx::{Sql, Tx};
use sqlx::encode::{Encode, IsNull};
use sqlx::error::BoxDynError;
use sqlx::{Database, Executor, Type};

use super::{
    Atomic, INSERT, IS_MYSQL, app, assert_outside_a_transaction, assert_says, insert, items, pool,
};
use crate::{Db, FATAL};

#[entrait(Careless, within = Atomic)]
async fn careless(deps: &impl Sql<Db>, goes_on: bool) -> sqlx::Result<()> {
    insert(deps, 1).await?;
    deps.sql().execute(FATAL).await.unwrap_err();
    if goes_on {
        assert_says(insert(deps, 2).await, "has given up");
    }
    Ok(())
}

pub async fn an_ignored_error_fails_the_commit() {
    let (_server, app) = app(1).await;
    for goes_on in [false, true] {
        assert_says(app.careless(goes_on).await, "an earlier statement failed");
        assert_eq!(items(&app).await, [0; 0]);
        assert_outside_a_transaction(&app).await;
    }
}

pub async fn so_does_one_on_the_raw_connection() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&tx, 1).await.unwrap();
    tx.connection().await.unwrap().execute(FATAL).await.unwrap_err();
    assert_says(insert(&tx, 2).await, "has given up");
    assert_says(tx.commit().await, "has given up");
    assert_eq!(items(&app).await, [0; 0]);
}

#[entrait(Orphan, within = Atomic)]
async fn orphan(deps: &impl Sql<Db>) -> sqlx::Result<()> {
    let result = deps.sql().execute("INSERT INTO items (id, parent) VALUES (1, 99)").await;
    // MySQL cannot defer a constraint.
    assert_eq!(result.is_err(), IS_MYSQL);
    result.map(drop)
}

pub async fn a_deferred_constraint_fails_the_commit() {
    let (_server, app) = app(1).await;
    let error = app.orphan().await.unwrap_err();
    assert!(error.as_database_error().unwrap().is_foreign_key_violation(), "{error}");
    assert_eq!(items(&app).await, [0; 0]);
    assert_outside_a_transaction(&app).await;
}

struct Unencodable;

impl Type<Db> for Unencodable {
    fn type_info() -> <Db as Database>::TypeInfo {
        <i64 as Type<Db>>::type_info()
    }
}

impl Encode<'_, Db> for Unencodable {
    fn encode_by_ref(
        &self,
        _: &mut <Db as Database>::ArgumentBuffer,
    ) -> Result<IsNull, BoxDynError> {
        Err("no such number".into())
    }
}

pub async fn an_argument_that_cannot_be_encoded_harms_nothing() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let query = || sqlx::query(INSERT).bind(Unencodable);
    assert_says(query().execute(tx.sql()).await, "no such number");
    assert_says(query().fetch_optional(tx.sql()).await, "no such number");
    insert(&tx, 1).await.unwrap();
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, [1]);
}

pub async fn a_rollback_stores_nothing() {
    let (_server, app) = app(1).await;
    for has_failed in [false, true] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        if has_failed {
            tx.sql().execute(FATAL).await.unwrap_err();
        }
        tx.rollback().await.unwrap();
        assert_eq!(items(&app).await, [0; 0]);
        assert_outside_a_transaction(&app).await;
    }
}
