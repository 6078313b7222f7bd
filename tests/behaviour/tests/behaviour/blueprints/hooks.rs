//! `#[stop]` and `#[finish]`. The generated programs try every point of failure.

use std::cell::RefCell;
use std::sync::Arc;

use entrait::*;

thread_local!(static LOG: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });

fn log(entry: &'static str) {
    LOG.with_borrow_mut(|log| log.push(entry));
}

struct Pool;
struct Queue;
struct Journal;
struct Listener;
struct Tx(Arc<()>);
struct Repo(#[allow(dead_code)] Arc<()>);
struct Outbox;

#[entrait_blueprint(
    app(App, inputs(u16), error = String),
    scope(Job, inputs(bool), builds(Repo, Outbox), error = String),
)]
mod wiring {
    use super::*;

    #[singleton]
    fn pool() -> Pool {
        Pool
    }

    #[singleton]
    fn queue(_: &Pool) -> Queue {
        Queue
    }

    #[singleton]
    fn listener(_: &Queue, port: &u16) -> Result<Listener, &'static str> {
        if *port == 0 { Err("no port") } else { Ok(Listener) }
    }

    #[singleton]
    fn journal() -> Journal {
        Journal
    }

    #[stop]
    async fn close(_: &Pool) -> Result<(), &'static str> {
        log("pool");
        Err("second")
    }

    #[stop]
    fn drain(_: &Queue, _: &Journal) -> Result<(), String> {
        log("queue");
        Err("first".to_owned())
    }

    #[stop]
    fn flush(_: &Journal) {
        log("journal");
    }

    #[scoped]
    fn begin() -> Tx {
        Tx(Arc::new(()))
    }

    #[scoped]
    fn repo(tx: &Tx) -> Repo {
        Repo(tx.0.clone())
    }

    #[scoped]
    fn outbox() -> Outbox {
        Outbox
    }

    #[finish]
    fn commit(tx: Tx, _: &Pool) {
        log(if Arc::into_inner(tx.0).is_some() { "tx" } else { "tx, still shared" });
    }

    #[finish]
    fn send(_: Outbox, is_up: &bool) -> Result<(), &'static str> {
        log("outbox");
        if *is_up { Ok(()) } else { Err("down") }
    }
}

#[tokio::test]
async fn stop_runs_every_hook_and_gives_the_first_error() {
    let app = Arc::new(App::build(80).await.unwrap());
    assert_eq!(
        tokio::spawn(async move { App::stop(&app).await }).await.unwrap(),
        Err("first".into())
    );
    // The journal is declared last, but the queue's hook needs it.
    assert_eq!(LOG.take(), ["queue", "journal", "pool"]);
}

#[tokio::test]
async fn a_failed_build_stops_what_it_had_built() {
    assert_eq!(App::build(0).await.err(), Some("no port".into()));
    assert_eq!(LOG.take(), ["queue", "journal", "pool"]);
}

#[tokio::test]
async fn finish_goes_up_to_the_first_error_and_a_drop_runs_nothing() {
    let app = App::build(80).await.unwrap();
    assert_eq!(Job::finish(Job::enter(&app, true)), Ok(()));
    assert_eq!(LOG.take(), ["outbox", "tx"]);
    assert_eq!(Job::finish(Job::enter(&app, false)), Err("down".into()));
    assert_eq!(LOG.take(), ["outbox"]);
    drop(Job::enter(&app, true));
    assert_eq!(LOG.take(), [""; 0]);
}

#[test]
fn what_runs_no_async_or_fallible_hook_is_neither() {
    #[entrait_blueprint(app(Plain))]
    mod wiring {
        #[singleton]
        fn pool() -> crate::blueprints::hooks::Pool {
            crate::blueprints::hooks::Pool
        }

        #[stop]
        fn close(_: &crate::blueprints::hooks::Pool) {
            crate::blueprints::hooks::log("pool");
        }
    }
    let () = Plain::stop(&Plain::build());
    assert_eq!(LOG.take(), ["pool"]);
}
