//! These need a server: `.ci/stacks` starts one.

use tokio::sync::Notify;

use super::*;

/// An app with an empty table, in a schema of its own.
async fn app(test: &str) -> Impl<App> {
    let server = std::env::var("ENTRAIT_POSTGRES_URL").expect("`.ci/postgres` sets this");
    let schema = format!("sea_orm_{test}");
    let url = format!("{server}&options=-csearch_path%3D{schema}");
    let app = App::build(Url(url)).await.unwrap();
    let script =
        format!("DROP SCHEMA IF EXISTS {schema} CASCADE; CREATE SCHEMA {schema}; {SCHEMA}");
    run(&app, &script).await.unwrap();
    app
}

async fn run(deps: &impl Db, sql: &str) -> Result<(), DbErr> {
    deps.db().execute_unprepared(sql).await?;
    Ok(())
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn outside_a_unit_each_statement_is_stored() {
    let app = app("pool").await;
    assert!(book(&app, &[1, 2, 1]).await.is_err());
    assert_eq!(app.taken().await.unwrap(), [1, 2]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_unit_commits() {
    let app = app("commit").await;
    app.book(&[1, 2]).await.unwrap();
    assert_eq!(app.taken().await.unwrap(), [1, 2]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_unit_rolls_back() {
    let app = app("rollback").await;
    assert!(app.book(&[1, 2, 1]).await.is_err());
    assert_eq!(app.taken().await.unwrap(), [0; 0]);
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_nested_unit_commits_or_fails_alone() {
    let app = app("nested").await;
    assert!(app.book_with_extras(&[1], &[2]).await.unwrap());
    assert!(!app.book_with_extras(&[3], &[4, 1]).await.unwrap());
    assert_eq!(app.taken().await.unwrap(), [1, 2, 3]);
}

#[entrait(IgnoreAnError, within = Atomic)]
async fn ignore_an_error(deps: &impl Seats) -> Result<(), DbErr> {
    deps.take(1).await?;
    assert!(deps.take(1).await.is_err());
    Ok(())
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn after_an_ignored_error_a_unit_gives_ok_and_stores_nothing() {
    let app = app("ignored").await;
    app.ignore_an_error().await.unwrap();
    assert_eq!(app.taken().await.unwrap(), [0; 0]);
}

#[entrait(CommitHalfway, within = Atomic)]
async fn commit_halfway(deps: &(impl Seats + Db)) -> Result<(), DbErr> {
    deps.take(1).await?;
    run(deps, "COMMIT").await?;
    deps.take(1).await
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_commit_in_sql_stores_half_of_a_failed_unit() {
    let app = app("halfway").await;
    assert!(app.commit_halfway().await.is_err());
    assert_eq!(app.taken().await.unwrap(), [1]);
}

#[derive(Default)]
struct Pause {
    reached: Notify,
    resume: Notify,
}

/// Takes seat 2, pauses, and fails.
#[entrait(PauseAndFail, within = Atomic)]
async fn pause_and_fail(deps: &impl Seats, pause: &Pause) -> Result<(), DbErr> {
    deps.take(2).await?;
    pause.reached.notify_one();
    pause.resume.notified().await;
    deps.take(2).await
}

#[entrait(BesideANestedUnit, within = Atomic)]
async fn beside_a_nested_unit(deps: &(impl Seats + PauseAndFail)) -> Result<(), DbErr> {
    let pause = Pause::default();
    deps.take(1).await?;
    let beside = async {
        pause.reached.notified().await;
        deps.take(3).await.unwrap();
        pause.resume.notify_one();
    };
    let (nested, ()) = tokio::join!(deps.pause_and_fail(&pause), beside);
    assert!(nested.is_err());
    Ok(())
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_statement_beside_a_failed_nested_unit_is_lost() {
    let app = app("beside").await;
    app.beside_a_nested_unit().await.unwrap();
    assert_eq!(app.taken().await.unwrap(), [1]);
}

async fn cancel_a_unit(deps: &impl PauseAndFail) {
    let pause = Pause::default();
    tokio::select! {
        result = deps.pause_and_fail(&pause) => panic!("it ended with {result:?}"),
        () = pause.reached.notified() => {}
    }
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_cancelled_unit_rolls_back_and_frees_its_locks() {
    let app = app("cancelled").await;
    cancel_a_unit(&app).await;
    run(&app, "SET lock_timeout = '10s'; INSERT INTO seats VALUES (2)").await.unwrap();
    assert_eq!(app.taken().await.unwrap(), [2]);
}

#[entrait(CancelANestedUnit, within = Atomic)]
async fn cancel_a_nested_unit(deps: &(impl Seats + PauseAndFail)) -> Result<(), DbErr> {
    deps.take(1).await?;
    cancel_a_unit(deps).await;
    Ok(())
}

#[tokio::test]
#[ignore = "needs PostgreSQL"]
async fn a_cancelled_nested_unit_is_undone_alone() {
    let app = app("cancelled_nested").await;
    app.cancel_a_nested_unit().await.unwrap();
    assert_eq!(app.taken().await.unwrap(), [1]);
}
