//! Something other than the unit ends its transaction, or leaves one open.

use entrait_sqlx::{Sql, Tx};
use futures_util::{FutureExt, StreamExt};
use sqlx::{Connection, Executor};

use super::{
    IS_MYSQL, app, assert_outside_a_transaction, assert_says, either, has_returning, insert, items,
    pool,
};
use crate::{Db, FATAL};

pub async fn a_statement_cannot_end_the_transaction() {
    let (_server, app) = app(1).await;
    for script in [
        "COMMIT",
        "rollback",
        "CREATE TABLE \"rules\" (trigger TEXT); COMMIT",
        either("/* done */ End -- really", "/* done */ Commit work -- really"),
        "BEGIN; INSERT INTO items (id) VALUES (2); COMMIT",
        "SELECT 'it''s;'; ROLLBACK TRANSACTION; BEGIN",
    ] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        assert_says(tx.sql().execute(script).await, "would end the transaction");
        assert_says(tx.sql().fetch_optional(script).await, "would end the transaction");
        assert_says(tx.commit().await, "would end the transaction");
        assert_eq!(items(&app).await, [0; 0], "{script}");
    }
}

pub async fn what_only_looks_like_an_end_runs() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    for script in [
        "SELECT '; COMMIT' AS \"; END\" -- ; ROLLBACK",
        "SELECT CASE WHEN 1 = 1 THEN 2 END /* ; COMMIT */",
        either(
            "SAVEPOINT mine; INSERT INTO items (id) VALUES (9); ROLLBACK TRANSACTION TO mine",
            "SAVEPOINT mine; INSERT INTO items (id) VALUES (9); ROLLBACK WORK TO mine",
        ),
        crate::WITH_A_BODY,
    ] {
        tx.sql().execute(script).await.unwrap();
    }
    insert(&tx, 1).await.unwrap();
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, [1]);
}

pub async fn nothing_is_stored_alone_after_an_error_on_the_raw_connection() {
    let (_server, app) = app(1).await;
    for begins in [false, true] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        let mut raw = tx.connection().await.unwrap();
        raw.execute(FATAL).await.unwrap_err();
        if begins {
            drop(raw.begin().await);
        }
        for _ in 0..3 {
            drop(raw.execute("INSERT INTO items (id) VALUES (2)").await);
        }
        drop(raw);
        tx.commit().await.unwrap_err();
        assert_eq!(items(&app).await, [0; 0]);
        assert_outside_a_transaction(&app).await;
    }
}

pub async fn nor_after_a_begin_on_it_that_fails_or_is_cancelled() {
    let (_server, app) = app(1).await;
    for (is_cancelled, times) in [(false, 1), (true, 1), (false, 3), (true, 3)] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        let mut raw = tx.connection().await.unwrap();
        for _ in 0..times {
            if is_cancelled {
                drop(raw.begin().now_or_never());
            } else {
                drop(raw.begin_with("BEGIN").await);
            }
        }
        drop(raw.execute("INSERT INTO items (id) VALUES (2)").await);
        drop(raw);
        let expected = if tx.commit().await.is_ok() { vec![1, 2] } else { vec![] };
        assert_eq!(items(&app).await, expected);
        assert_outside_a_transaction(&app).await;
        app.sql().execute("DELETE FROM items").await.unwrap();
    }
}

pub async fn another_transaction_on_the_raw_connection_is_not_taken_for_the_units() {
    let (_server, app) = app(1).await;
    for comes_first in [false, true] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        if !comes_first {
            insert(&tx, 1).await.unwrap();
        }
        let script = "ROLLBACK; BEGIN; INSERT INTO items (id) VALUES (2)";
        tx.connection().await.unwrap().execute(script).await.unwrap();
        assert_says(tx.commit().await, "raw connection");
        assert_eq!(items(&app).await, [0; 0]);
        assert_outside_a_transaction(&app).await;
    }
}

pub async fn a_begin_that_fails_halfway_leaves_no_transaction() {
    let (_server, app) = app(1).await;
    Tx::<Db>::begin_with(pool(&app), "BEGIN; SELECT * FROM missing").await.unwrap_err();
    assert_outside_a_transaction(&app).await;
}

pub async fn nor_does_a_script_or_a_raw_connection_of_the_pool() {
    const OPEN: &str = "BEGIN; INSERT INTO items (id) VALUES (1)";
    let (_server, app) = app(1).await;
    app.sql().execute("BEGIN; SELECT * FROM missing; COMMIT").await.unwrap_err();
    assert_outside_a_transaction(&app).await;
    assert_says(app.sql().execute(OPEN).await, "left a transaction open");
    assert_outside_a_transaction(&app).await;
    app.sql().connection().await.unwrap().execute(OPEN).await.unwrap();
    assert_outside_a_transaction(&app).await;
    app.sql().execute("BEGIN; INSERT INTO items (id) VALUES (2); COMMIT").await.unwrap();
    assert_eq!(items(&app).await, [2]);
}

pub async fn a_row_is_given_only_for_work_that_is_stored() {
    const ORPHAN: &str = "INSERT INTO items (id, parent) VALUES (1, 99) RETURNING id";
    let (_server, app) = app(1).await;
    // Without `RETURNING`, a script is what can give a row and then fail.
    let orphan = if has_returning(&app).await {
        ORPHAN
    } else {
        "SELECT 1; INSERT INTO items (id, parent) VALUES (1, 99)"
    };
    assert_says(app.sql().fetch_one(orphan).await, "constraint");
    if IS_MYSQL {
        // The rest needs a constraint that is checked late.
        return assert_eq!(items(&app).await, [0; 0]);
    }
    let query = || sqlx::query_scalar::<_, i64>(ORPHAN);
    query().fetch_one(app.sql()).await.unwrap_err();
    query().fetch(app.sql()).next().await.unwrap().unwrap_err();
    assert_eq!(items(&app).await, [0; 0]);

    insert(&app, 1).await.unwrap();
    let update = sqlx::query("UPDATE items SET parent = 99 RETURNING id");
    assert!(update.fetch_one(app.sql()).await.is_err());

    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    tx.sql().execute("CREATE TABLE parts (item BIGINT REFERENCES items (id))").await.unwrap();
    let part = sqlx::query("INSERT INTO parts VALUES (99) RETURNING item");
    assert!(part.fetch_one(tx.sql()).await.is_err());
}
