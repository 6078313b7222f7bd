//! Statements that commit without saying so.

use entrait_sqlx::{Sql, Tx};
use sqlx::Executor;

use crate::Db;
use crate::suite::{app, assert_outside_a_transaction, assert_says, insert, items, pool};

const PROCEDURES: &str = "
    CREATE PROCEDURE adds() INSERT INTO items (id) VALUES (2);
    CREATE PROCEDURE commits() BEGIN COMMIT; START TRANSACTION; END;
    CREATE PROCEDURE opens() BEGIN START TRANSACTION; INSERT INTO items (id) VALUES (2); END";

/// Each is first run on plain sqlx, to show that it does commit.
#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_statement_that_would_commit_is_not_run() {
    let (server, app) = app(1).await;
    app.sql().execute(PROCEDURES).await.unwrap();
    let plain = server.pool(1).await;
    for (mode, script) in [
        ("", "CREATE TABLE other (id INT)"),
        ("", "alter table other add n int"),
        ("", "TRUNCATE other"),
        ("", "RENAME TABLE other TO another"),
        ("", "ANALYZE TABLE another"),
        ("", "DROP TABLE another"),
        ("", "LOCK TABLES items WRITE; UNLOCK TABLES"),
        ("", "BEGIN"),
        ("", "START TRANSACTION"),
        ("", "SET autocommit = 0; SET autocommit = 1"),
        ("", "SET @a = 1, @@session.`autocommit` = 0; SET @@`autocommit` = 1"),
        ("", "CALL commits()"),
        ("", "PREPARE hidden FROM 'COMMIT'; EXECUTE hidden"),
        ("", "/*!40101 COMMIT */"),
        ("", "/*!99999 SELECT */ COMMIT"),
        ("", "# it's\nCOMMIT"),
        ("", "SELECT 1--1; COMMIT"),
        ("", "SELECT 1 AS `'`; COMMIT"),
        ("", r"SELECT '\''; COMMIT"),
        ("NO_BACKSLASH_ESCAPES", r"SELECT '\'; COMMIT"),
        ("ANSI_QUOTES", r#"SELECT '\'' AS "\"; COMMIT"#),
    ] {
        let mut unguarded = plain.begin().await.unwrap();
        sqlx::query("SET sql_mode = ?").bind(mode).execute(&mut *unguarded).await.unwrap();
        unguarded.execute("INSERT INTO items (id) VALUES (1)").await.unwrap();
        unguarded.execute(script).await.unwrap();
        unguarded.rollback().await.unwrap();
        let stored = app.sql().execute("DELETE FROM items").await.unwrap();
        assert_eq!(stored.rows_affected(), 1, "{script}");

        let tx = Tx::<Db>::begin(&plain).await.unwrap();
        insert(&tx, 1).await.unwrap();
        assert_says(tx.execute(script).await, "was not run");
        assert_says(tx.commit().await, "was not run");
        assert_eq!(items(&app).await, [0; 0], "{script}");
    }
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn nor_are_mariadbs_own() {
    let (_server, app) = app(1).await;
    for script in [
        "BEGIN NOT ATOMIC DO 1; END",
        "IF 1 THEN COMMIT; END IF",
        "EXECUTE IMMEDIATE 'COMMIT'",
        "SET STATEMENT max_statement_time = 9 FOR TRUNCATE items",
        "/*M! COMMIT */",
    ] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        assert_says(tx.execute(script).await, "was not run");
    }
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn what_does_not_commit_runs() {
    const SCRIPT: &str = "CREATE TEMPORARY TABLE scratch (id INT); REPLACE scratch VALUES (1);
        (SELECT 1); DO 1; SHOW TABLES; SET @a = 1; EXPLAIN SELECT 1; DROP TEMPORARY TABLE scratch";
    let (_server, app) = app(1).await;
    let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&tx, 1).await.unwrap();
    tx.execute(SCRIPT).await.unwrap();
    assert_eq!(items(&tx).await, [1]);
    tx.rollback().await.unwrap();
    assert_eq!(items(&app).await, [0; 0]);
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_call_on_the_raw_connection_is_in_the_transaction() {
    let (_server, app) = app(1).await;
    app.sql().execute(PROCEDURES).await.unwrap();
    for commits in [false, true] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        tx.connection().await.unwrap().execute("CALL adds()").await.unwrap();
        if commits { tx.commit().await } else { tx.rollback().await }.unwrap();
        assert_eq!(items(&app).await, if commits { vec![1, 2] } else { vec![] });
        assert_outside_a_transaction(&app).await;
    }
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn a_commit_there_fails_the_unit_and_what_follows_is_not_stored() {
    let (_server, app) = app(1).await;
    app.sql().execute(PROCEDURES).await.unwrap();
    for script in ["CALL commits()", "CREATE TABLE other (id INT)", "LOCK TABLES items WRITE"] {
        let tx = Tx::<Db>::begin(pool(&app)).await.unwrap();
        insert(&tx, 1).await.unwrap();
        let mut raw = tx.connection().await.unwrap();
        raw.execute(script).await.unwrap();
        raw.execute("INSERT INTO items (id) VALUES (2)").await.unwrap();
        drop(raw);
        assert_says(tx.commit().await, "ended through the raw connection");
        assert_eq!(items(&app).await, [1], "{script}");
        assert_outside_a_transaction(&app).await;
        // Under `LOCK TABLES`, no other table can be read.
        app.sql().execute("SELECT 1 FROM duel; DELETE FROM items").await.unwrap();
    }
}

#[tokio::test]
#[ignore = "needs MariaDB: run .ci/mariadb"]
async fn the_pool_runs_them_and_keeps_no_transaction() {
    let (_server, app) = app(1).await;
    app.sql().execute(PROCEDURES).await.unwrap();
    for script in [
        "CALL opens()",
        "SET autocommit = 0",
        "SET autocommit = 0; INSERT INTO items (id) VALUES (2)",
        "COMMIT AND CHAIN",
        "XA START 'mine'; INSERT INTO items (id) VALUES (2)",
    ] {
        assert_says(app.sql().execute(script).await, "left a transaction open");
        assert_outside_a_transaction(&app).await;
        assert_eq!(items(&app).await, [0; 0], "{script}");
    }
    app.sql().execute("CALL adds()").await.unwrap();
    assert_eq!(items(&app).await, [2]);
}
