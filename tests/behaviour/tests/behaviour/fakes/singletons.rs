//! Which singletons are built and stopped when their ports are faked.

use std::sync::Arc;

use entrait::overrides::fake;
use entrait::*;

use crate::support::Log;

#[entrait(port)]
trait Mail {}

#[entrait(port)]
trait Sms {}

#[entrait(port)]
trait Queue {}

#[entrait(port)]
trait Clock {}

struct Smtp;
struct Greeting;
struct Outbox;
struct System;
struct Timer;
struct Last;
struct Fake;

impl Mail for Smtp {}
impl Sms for Smtp {}
impl Queue for Outbox {}
impl Clock for System {}
impl Mail for Fake {}
impl Sms for Fake {}
impl Queue for Fake {}
impl Clock for Fake {}

#[entrait_blueprint(app(App, inputs(Log, bool), select(Clock = System), error = ()))]
mod wiring {
    use super::*;

    #[singleton(provides(Mail, Sms))]
    fn smtp(log: &Log) -> Smtp {
        log.push("smtp");
        Smtp
    }

    #[stop]
    fn quit(_: &Smtp, log: &Log) -> Result<(), ()> {
        log.push("quit");
        Ok(())
    }

    #[transient]
    fn greeting(_: &Smtp) -> Greeting {
        Greeting
    }

    #[singleton(provides(Queue))]
    fn outbox(_: Greeting, log: &Log) -> Outbox {
        log.push("outbox");
        Outbox
    }

    #[singleton]
    fn system(log: &Log) -> System {
        log.push("system");
        System
    }

    #[singleton]
    fn timer() -> Timer {
        Timer
    }

    #[stop]
    fn halt(_: &Timer, _: &System) {}

    #[singleton]
    fn last(fails: &bool) -> Result<Last, ()> {
        if *fails { Err(()) } else { Ok(Last) }
    }
}

/// What is built and stopped, given the fakes and values.
macro_rules! events {
    ($first:expr $(, $more:expr)*) => {{
        let log = Log::default();
        let app = App::with($first)$(.with($more))*.build(log.clone(), false).unwrap();
        App::stop(&app).unwrap();
        log.take()
    }};
}

fn one() -> Arc<Fake> {
    Arc::new(Fake)
}

#[test]
fn one_whose_ports_are_all_faked_is_left_out_with_what_only_it_takes() {
    assert_eq!(events!(fake(Queue, one())), ["smtp", "system", "quit"]);
    assert_eq!(events!(fake(Queue, one()), fake(Mail, one()), fake(Sms, one())), ["system"]);
}

#[test]
fn one_with_a_real_port_is_built() {
    assert_eq!(events!(fake(Queue, one()), fake(Mail, one())), ["smtp", "system", "quit"]);
}

#[test]
fn one_that_a_running_constructor_takes_is_built() {
    assert_eq!(events!(fake(Mail, one()), fake(Sms, one())), ["smtp", "outbox", "system", "quit"]);
    assert_eq!(events!(fake(Mail, one()), fake(Sms, one()), Outbox), ["system"]);
}

#[test]
fn one_that_a_hook_takes_is_built() {
    assert!(events!(fake(Clock, one()), Timer).contains(&"system".to_owned()));
}

#[test]
fn one_that_is_supplied_is_kept() {
    assert_eq!(events!(fake(Mail, one()), fake(Sms, one()), Outbox, Smtp), ["system", "quit"]);
}

#[test]
fn a_failed_build_stops_only_what_it_built() {
    let log = Log::default();
    let with = App::with(fake(Mail, one())).with(fake(Sms, one())).with(Outbox);
    assert!(with.build(log.clone(), true).is_err());
    assert_eq!(log.take(), ["system"]);
}

#[test]
#[should_panic = "Outbox` was not built, since each of its ports has a fake"]
fn reading_one_that_is_left_out_panics() {
    let app = App::with(fake(Queue, one())).build(Log::default(), false).unwrap();
    app.param_of::<Outbox>();
}
