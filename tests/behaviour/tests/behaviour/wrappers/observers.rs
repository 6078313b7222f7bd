//! What an observer is told, and when.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::{Context, Waker};

use entrait::observers::{Call, Observer, Outcome};
use entrait::*;

use super::Scribe;
use crate::support::{Log, sendable};

type Answer = Result<u8, &'static str>;

struct Opaque;

#[entrait(port)]
trait Desk: 'static {
    fn answer(&self, is_known: bool) -> Answer;
    fn blind(&self) -> Result<(), Opaque>;
    fn name(&self) -> &str;
    fn panic(&self);
    async fn wait(&self, rounds: u8) -> Answer;
    fn spelt_out(&self) -> impl Future<Output = Answer> + Send;
}

struct Clerk(String);

impl Desk for Clerk {
    fn answer(&self, is_known: bool) -> Answer {
        if is_known { Ok(1) } else { Err("unknown") }
    }

    fn blind(&self) -> Result<(), Opaque> {
        Err(Opaque)
    }

    fn name(&self) -> &str {
        &self.0
    }

    fn panic(&self) {
        std::panic::resume_unwind(Box::new(()));
    }

    async fn wait(&self, rounds: u8) -> Answer {
        for _ in 0..rounds {
            tokio::task::yield_now().await;
        }
        Ok(rounds)
    }

    async fn spelt_out(&self) -> Answer {
        Err("late")
    }
}

struct Steps(Log);

impl Observer for Steps {
    type State = ();

    fn begin(&self, _: Call) {}

    fn during<R>(&self, (): &(), step: impl FnOnce() -> R) -> R {
        self.0.push("step");
        step()
    }

    fn end(&self, _: Call, (): (), _: Outcome<'_>) {}
}

#[entrait_app]
struct App {
    #[entrait(observes(Desk))]
    outer: Scribe<'a'>,
    #[entrait(observes(Desk))]
    inner: Box<Scribe<'b'>>,
    #[entrait(observes(Desk))]
    steps: Steps,
    #[entrait(provides(Desk))]
    clerk: Clerk,
}

/// The app, what its outer observer sees, and the steps.
fn app() -> (Impl<App>, Log, Log) {
    let (log, steps) = (Log::default(), Log::default());
    let inner = Box::new(Scribe(Log::default()));
    let clerk = Clerk("kim".to_owned());
    (
        Impl::new(App { outer: Scribe(log.clone()), inner, steps: Steps(steps.clone()), clerk }),
        log,
        steps,
    )
}

#[test]
fn an_error_is_seen_behind_an_alias() {
    let (app, log, _) = app();
    assert_eq!((app.answer(true), app.answer(false)), (Ok(1), Err("unknown")));
    assert_eq!(log.take(), ["a Desk.answer", "a Ok", "a Desk.answer", "a Err(\"unknown\")"]);
}

#[test]
fn an_error_without_debug_shows_its_type() {
    let (app, log, _) = app();
    assert!(app.blind().is_err());
    assert_eq!(log.take()[1], format!("a Err({})", std::any::type_name::<Opaque>()));
}

#[test]
fn a_borrowed_result_is_seen() {
    let (app, log, _) = app();
    assert_eq!(app.name(), "kim");
    assert_eq!(log.take(), ["a Desk.name", "a Ok"]);
}

#[test]
fn a_panic_ends_the_call() {
    let (app, log, _) = app();
    assert!(catch_unwind(AssertUnwindSafe(|| app.panic())).is_err());
    assert_eq!(log.take(), ["a Desk.panic", "a Dropped"]);
}

#[tokio::test]
async fn each_poll_is_a_step() {
    let (app, log, steps) = app();
    assert_eq!(sendable(app.wait(2)).await, Ok(2));
    assert_eq!(log.take(), ["a Desk.wait", "a Ok"]);
    assert_eq!(steps.take().len(), 3);
}

#[tokio::test]
async fn a_future_that_is_spelt_out_is_awaited() {
    let (app, log, _) = app();
    assert!(sendable(app.spelt_out()).await.is_err());
    assert_eq!(log.take(), ["a Desk.spelt_out", "a Err(\"late\")"]);
}

#[test]
fn a_future_that_is_never_polled_is_not_seen() {
    let (app, log, _) = app();
    drop(app.wait(1));
    assert!(log.take().is_empty());
}

#[test]
fn a_cancelled_call_ends_from_the_inside_out() {
    let (mut app, log, _) = app();
    app.inner.0 = log.clone();
    {
        let future = pin!(app.wait(1));
        assert!(future.poll(&mut Context::from_waker(Waker::noop())).is_pending());
    }
    assert_eq!(log.take(), ["a Desk.wait", "b Desk.wait", "b Dropped", "a Dropped"]);
}
