//! Errors that undo a statement, and those that undo the transaction.

use entrait_sqlx::{Sql, Tx, is_conflict};
use sqlx::Executor;

use crate::suite::{app, assert_outside_a_transaction, assert_says, insert, items, pool};
use crate::{Db, FATAL, SHORT_LOCK_TIMEOUT};

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn an_ordinary_error_undoes_only_its_statement() {
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&tx, 1).await.unwrap();
    assert!(!is_conflict(&insert(&tx, 1).await.unwrap_err()));
    insert(&tx, 2).await.unwrap();
    tx.commit().await.unwrap();
    assert_eq!(items(&app).await, [1, 2]);
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_deadlock_is_a_conflict_for_all_that_follows() {
    let (_server, app) = app(1).await;
    for (is_nested, was_lent) in [(false, false), (true, false), (false, true), (true, true)] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        if was_lent {
            drop(tx.connection().await.unwrap());
        }
        let result = if is_nested {
            tx.nest().await.unwrap().execute(FATAL).await
        } else {
            tx.execute(FATAL).await
        };
        assert!(is_conflict(&result.unwrap_err()));
        assert_says(insert(&tx, 2).await, "Deadlock");
        assert!(is_conflict(&tx.commit().await.unwrap_err()));
        assert_eq!(items(&app).await, [0; 0]);
        assert_outside_a_transaction(&app).await;
    }
}

/// `.ci/mariadb` runs it with and without the setting.
#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_lock_timeout_undoes_what_the_server_is_set_to() {
    let (_server, app) = app(2).await;
    let setting = sqlx::query_scalar("SELECT CAST(@@innodb_rollback_on_timeout AS SIGNED)");
    let undoes_all: bool = setting.fetch_one(app.sql()).await.unwrap();
    let holder = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&holder, 2).await.unwrap();
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    tx.execute(SHORT_LOCK_TIMEOUT).await.unwrap();
    insert(&tx, 1).await.unwrap();
    assert!(is_conflict(&insert(&tx, 2).await.unwrap_err()));
    assert_eq!(insert(&tx, 3).await.is_err(), undoes_all);
    assert_eq!(tx.commit().await.is_err_and(|it| is_conflict(&it)), undoes_all);
    assert_eq!(items(&app).await, if undoes_all { vec![] } else { vec![1, 3] });
}
