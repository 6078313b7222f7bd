//! `#[abort]` ends each value that will not be finished, newest first.

use std::error::Error;
use std::io;

use entrait::*;

use crate::support::{Log, sendable};

struct Atomic;
struct First;
struct Second;
struct Third;

/// The step that fails.
struct Fails(&'static str);

impl Fails {
    fn step(&self, name: &str, log: &Log) -> io::Result<()> {
        log.push(name);
        if self.0 == name { Err(io::Error::other(name.to_owned())) } else { Ok(()) }
    }
}

#[entrait(Work, within = Atomic)]
async fn work(deps: &(impl ParamRef<Fails> + ParamRef<Log>)) -> io::Result<()> {
    deps.param_of::<Fails>().step("work", deps.param_of::<Log>())
}

#[entrait_blueprint(
    app(App, inputs(Fails, Log)),
    scope(InTx, unit = Atomic, builds(First, Second, Third), error = io::Error),
)]
mod wiring {
    use super::*;

    #[scoped]
    fn first(fails: &Fails, log: &Log) -> io::Result<First> {
        fails.step("first", log).map(|()| First)
    }

    #[scoped]
    fn second(fails: &Fails, log: &Log) -> io::Result<Second> {
        fails.step("second", log).map(|()| Second)
    }

    #[scoped]
    fn third(fails: &Fails, log: &Log) -> io::Result<Third> {
        fails.step("third", log).map(|()| Third)
    }

    #[finish]
    fn finish_second(_: Second, fails: &Fails, log: &Log) -> io::Result<()> {
        fails.step("finish second", log)
    }

    #[finish]
    fn finish_third(_: &mut Third, fails: &Fails, log: &Log) -> io::Result<()> {
        fails.step("finish third", log)
    }

    #[abort]
    async fn abort_first(_: First, log: &Log) {
        tokio::task::yield_now().await;
        log.push("abort first");
    }

    #[abort]
    fn abort_second(_: &mut Second, _: &First, log: &Log) {
        log.push("abort second");
    }

    #[abort]
    fn abort_third(_: Third, log: &Log) {
        log.push("abort third");
    }
}

/// What follows each failure.
const AFTER: [(&str, &[&str]); 6] = [
    ("first", &[]),
    ("second", &["abort first"]),
    ("third", &["abort second", "abort first"]),
    ("work", &["abort third", "abort second", "abort first"]),
    ("finish third", &["abort second", "abort first"]),
    ("finish second", &["abort first"]),
];

fn after(step: &str, log: &Log) -> Vec<String> {
    log.take().into_iter().skip_while(|it| it != step).skip(1).collect()
}

#[tokio::test]
async fn after_a_failure_at_each_step() {
    for (step, expected) in AFTER {
        let log = Log::default();
        let app = App::build(Fails(step), log.clone());
        assert_eq!(sendable(app.work()).await.unwrap_err().to_string(), step);
        assert_eq!(after(step, &log), expected, "{step}");
    }
}

#[tokio::test]
async fn in_a_scope_that_is_entered_by_hand() {
    for (step, expected) in AFTER.into_iter().filter(|(step, _)| *step != "work") {
        let log = Log::default();
        let app = App::build(Fails(step), log.clone());
        let outcome = async { InTx::finish(InTx::enter(&app).await?).await };
        assert_eq!(outcome.await.unwrap_err().to_string(), step);
        assert_eq!(after(step, &log), expected, "{step}");
    }
}

#[tokio::test]
async fn none_runs_after_a_success() {
    let log = Log::default();
    App::build(Fails("nothing"), log.clone()).work().await.unwrap();
    assert_eq!(after("work", &log), ["finish third", "finish second"]);
}

mod without_awaiting {
    use super::*;

    #[entrait(Refuse, within = Atomic)]
    async fn refuse(_: &impl ParamRef<First>) -> Result<(), Box<dyn Error>> {
        Err("refused".into())
    }

    #[entrait_blueprint(app(App, inputs(Log)), scope(InTx, unit = Atomic, builds(First)))]
    mod inner_wiring {
        use super::*;

        #[scoped]
        async fn first() -> First {
            First
        }

        #[abort]
        fn abort(_: First, log: &Log) {
            log.push("abort");
        }
    }

    #[tokio::test]
    async fn the_error_need_not_be_send() {
        let log = Log::default();
        assert!(sendable(App::build(log.clone()).refuse()).await.is_err());
        assert_eq!(log.take(), ["abort"]);
    }
}
