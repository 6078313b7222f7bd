//! `Stub` has every leaf and port, and says which method was missing and where it was called.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::task::{Context, Waker};

use entrait::*;

const APP: Impl<Stub> = Impl::new(Stub);

/// The message, file and line of the panic in `call`.
fn panic_of<R>(call: impl FnOnce() -> R) -> (String, String, u32) {
    thread_local!(static PLACE: Cell<Option<(String, u32)>> = const { Cell::new(None) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let earlier = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            PLACE.set(info.location().map(|at| (at.file().to_owned(), at.line())));
            earlier(info);
        }));
    });
    let payload = panic::catch_unwind(AssertUnwindSafe(call)).err().expect("a panic");
    let (file, line) = PLACE.take().unwrap();
    let literal = payload.downcast_ref::<&str>().map(|it| it.to_string());
    (literal.or_else(|| payload.downcast_ref().cloned()).unwrap(), file, line)
}

/// Asserts that the call panics, on this line, with a message that has `name`.
#[track_caller]
fn assert_missing<R>(name: &str, call: impl FnOnce() -> R) {
    let (message, file, line) = panic_of(call);
    assert!(message.contains(name), "{message}");
    let here = panic::Location::caller();
    assert_eq!((file.as_str(), line), (here.file(), here.line()));
}

fn poll(future: impl Future) {
    let _ = std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()));
}

#[entrait]
trait Clock {
    fn now(&self) -> u32;
    async fn tick(&self);
    fn zone(&self) -> &str {
        "UTC"
    }
}

#[entrait(delegate_by = ref)]
trait Dice: 'static {
    fn roll(&self) -> u32;
}

#[entrait(delegate_by = Borrow)]
trait Coin: 'static {
    fn toss(&self) -> u32;
}

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo {
    fn count(&self) -> u32;
    async fn load(&self, id: u32) -> String;
}

#[entrait(MailImpl, delegate_by = ref)]
trait Mail {
    fn mail(&self) -> u32;
}

#[entrait(SmsImpl, delegate_by = Borrow)]
trait Sms {
    fn sms(&self) -> u32;
}

struct Config(u32);

#[entrait(Limit)]
fn limit(config: &Config) -> u32 {
    config.0
}

#[entrait(Gather)]
fn gather(deps: &(impl Clock + Dice + Coin + Repo + Mail + Sms + Limit)) -> [u32; 7] {
    [deps.now(), deps.roll(), deps.toss(), deps.count(), deps.mail(), deps.sms(), deps.limit()]
}

#[test]
fn real_functions_run_on_overridden_leaves_and_ports() {
    let mut app = APP;
    let _leaves = app.overrides().override_now(|| 1).override_roll(|| 2).override_toss(|| 3);
    let _ports = app.overrides().override_count(|| 4).override_mail(|| 5).override_sms(|| 6);
    let _concrete = app.overrides().override_limit(|| 7);
    assert_eq!(app.gather(), [1, 2, 3, 4, 5, 6, 7]);
    assert_eq!(Impl::new(Config(8)).limit(), 8);
}

#[test]
fn a_static_call_names_the_method_and_the_caller() {
    assert_missing("Clock::now", || APP.now());
    assert_missing("Repo::count", || APP.count());
    assert_missing("Limit::limit", || APP.limit());
    assert_missing("`override_now`", || APP.now());
}

#[test]
fn a_dyn_call_names_the_method_and_the_caller() {
    assert_missing("Dice::roll", || APP.roll());
    assert_missing("Coin::toss", || APP.toss());
    assert_missing("Mail::mail", || APP.mail());
    assert_missing("Sms::sms", || APP.sms());
}

#[test]
// A boxed future does not know its caller.
#[cfg(not(feature = "use-async-trait"))]
fn an_async_call_names_the_method_and_the_caller() {
    assert_missing("Clock::tick", || poll(APP.tick()));
    assert_missing("Repo::load", || poll(APP.load(1)));
}

#[cfg(feature = "async-trait")]
#[test]
fn a_boxed_call_names_the_method() {
    #[entrait(async_trait)]
    trait Timer {
        async fn wait(&self);
    }

    #[entrait(QueueImpl, delegate_by = ref, async_trait)]
    trait Queue {
        async fn pop(&self) -> u32;
    }

    assert!(panic_of(|| poll(APP.wait())).0.contains("Timer::wait"));
    assert!(panic_of(|| poll(APP.pop())).0.contains("Queue::pop"));
}

#[test]
fn a_default_method_that_can_be_overridden_must_be() {
    assert_missing("Clock::zone", || APP.zone());
}

/// A trait with every kind of item, and its tests.
macro_rules! items {
    ($($option:tt)*) => {
        use super::*;

        #[entrait($($option)*)]
        trait Table {
            type Error: std::error::Error;
            type Rows: Iterator<Item = u32>;
            const NAME: &'static str;
            const PAGE: u32 = 50;
            fn width(&self) -> u32;
            fn rows(&self) -> Result<Self::Rows, Self::Error>;
            fn keys(&self) -> impl Iterator<Item = u32>;
            fn show<V: ToString>(&self, value: V) -> String {
                value.to_string()
            }
        }

        #[test]
        fn plain_methods_are_overridden_and_other_defaults_are_kept() {
            let mut app = APP;
            let _guard = app.overrides().override_width(|| 3);
            assert_eq!((app.width(), app.show(4)), (3, "4".into()));
            assert_eq!(<Impl<Stub> as Table>::PAGE, 50);
        }

        #[test]
        fn a_method_that_cannot_be_overridden_says_so() {
            assert!(panic_of(|| APP.rows()).0.contains("Table::rows"));
            assert!(panic_of(|| APP.keys().count()).0.contains("Table::keys"));
            assert!(panic_of(|| APP.rows()).0.contains("cannot be overridden"));
        }
    };
}

#[allow(dead_code, reason = "to read `NAME` of a stub is a compile error")]
mod leaf_items {
    items!();
}

#[allow(dead_code, reason = "to read `NAME` of a stub is a compile error")]
mod port_items {
    items!(TableImpl, delegate_by = DelegateTable);
}
