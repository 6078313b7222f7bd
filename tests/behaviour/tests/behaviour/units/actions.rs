//! `OnCommit`: an action waits for the outermost unit, and outside a unit runs at once.

use std::sync::Arc;

use entrait::units::OnCommit;
use entrait::*;

use crate::support::{Log, sendable};

struct Atomic;
struct Audit;
struct Bare;
struct Tx;
struct Trail;

#[entrait(Tell)]
fn tell(deps: &impl OnCommit, log: &Log, text: &'static str) {
    let log = log.clone();
    deps.on_commit(move || log.push(text));
}

#[entrait(Save, within = Atomic)]
async fn save(deps: &impl Tell, log: &Log, text: &'static str) -> Result<(), ()> {
    deps.tell(log, text);
    log.push("saved");
    if text == "refused" { Err(()) } else { Ok(()) }
}

#[entrait(Record, within = Audit)]
async fn record(deps: &(impl Tell + Save), log: &Log) -> Result<(), ()> {
    deps.tell(log, "recorded");
    deps.save(log, "inner").await
}

#[entrait(Order, within = Atomic)]
async fn order(deps: &(impl Tell + Record), log: &Log, succeeds: bool) -> Result<(), ()> {
    deps.tell(log, "outer");
    deps.record(log).await?;
    if succeeds { Ok(()) } else { Err(()) }
}

#[entrait(Spawn, within = Atomic)]
fn spawn(deps: &impl Detach<Detached: Tell>, log: &Log) -> Result<(), ()> {
    deps.detach().tell(log, "detached");
    Err(())
}

#[entrait(Nothing, within = Bare)]
fn nothing(deps: &impl Tell, log: &Log) -> Result<(), ()> {
    deps.tell(log, "action");
    log.push("returns");
    Ok(())
}

#[entrait_blueprint(
    app(App, inputs(Log)),
    scope(Signed, inputs(u8)),
    scope(Job, builds(Tx)),
    scope(InTx, unit = Atomic, builds(Tx), on_commit),
    scope(InAudit, unit = Audit, builds(Trail), on_commit),
    scope(Empty, unit = Bare, on_commit),
)]
mod wiring {
    use super::*;

    #[scoped]
    fn begin() -> Tx {
        Tx
    }

    #[finish]
    fn commit(_: Tx, log: &Log) {
        log.push("commit");
    }

    #[scoped]
    fn trail() -> Trail {
        Trail
    }
}

#[entrait_context(parent = App)]
struct Request(u16);

#[tokio::test]
async fn it_runs_after_the_commit_or_never() {
    let log = Log::default();
    let app = App::build(log.clone());
    assert_eq!(sendable(app.save(&log, "action")).await, Ok(()));
    assert_eq!(log.take(), ["saved", "commit", "action"]);
    assert_eq!(Signed::enter(&app, 0).save(&log, "refused").await, Err(()));
    assert_eq!(log.take(), ["saved"]);
}

#[tokio::test]
async fn each_kind_of_unit_has_its_own() {
    let log = Log::default();
    let app = App::build(log.clone());
    assert_eq!(sendable(app.order(&log, true)).await, Ok(()));
    assert_eq!(log.take(), ["saved", "recorded", "commit", "outer", "inner"]);
    assert_eq!(app.order(&log, false).await, Err(()));
    assert_eq!(log.take(), ["saved", "recorded"]);
}

#[tokio::test]
async fn a_scope_that_is_joined_keeps_it_until_it_is_finished() {
    let log = Log::default();
    let app = App::build(log.clone());
    let job = Job::enter(&app);
    job.save(&log, "of the job").await.unwrap();
    Job::finish(job);
    let unit = InTx::enter(&app);
    unit.save(&log, "dropped").await.unwrap();
    drop(unit);
    assert_eq!(log.take(), ["saved", "commit", "of the job", "saved"]);
}

#[test]
fn a_unit_without_values_keeps_it_in_any_scope() {
    let log = Log::default();
    assert_eq!(Signed::enter(&App::build(log.clone()), 0).nothing(&log), Ok(()));
    assert_eq!(log.take(), ["returns", "action"]);
}

#[test]
fn outside_a_unit_it_runs_at_once() {
    #[entrait_app]
    struct ByHand;
    struct Fake;
    impl OnCommit for Fake {}

    let log = Log::default();
    let app = Arc::new(App::build(log.clone()));
    app.tell(&log, "app");
    Signed::enter(&*app, 0).tell(&log, "scope");
    Scope::enter(&*app, Request::new()).tell(&log, "context");
    Impl::new(ByHand).tell(&log, "by hand");
    Impl::new(()).tell(&log, "nothing");
    tell(&Fake, &log, "fake");
    assert_eq!(Scope::enter(app, ()).spawn(&log), Err(()));
    assert_eq!(log.take(), ["app", "scope", "context", "by hand", "nothing", "fake", "detached"]);
}

#[cfg(all(feature = "unimock", feature = "overrides"))]
#[tokio::test]
async fn so_it_does_on_mocks() {
    let log = Log::default();
    unimock::Unimock::new_partial(()).save(&log, "spy").await.unwrap();
    Impl::new(unimock::Unimock::new(())).save(&log, "mock").await.unwrap();
    Impl::new(Stub).save(&log, "stub").await.unwrap();
    assert_eq!(log.take(), ["spy", "saved", "mock", "saved", "stub", "saved"]);
}

#[test]
fn the_chart_shows_the_option() {
    assert!(App::MERMAID.contains("InTx (unit Atomic, on_commit)"));
}
