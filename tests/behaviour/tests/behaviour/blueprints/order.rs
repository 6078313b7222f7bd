//! Values drop in the reverse of the order in which they were built, however building ends.

use std::cell::RefCell;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use entrait::*;

thread_local!(static LOG: RefCell<String> = const { RefCell::new(String::new()) });

/// Logs its capital when it is built, and its small letter when it is dropped.
struct Logged<const NAME: char>;

impl<const NAME: char> Logged<NAME> {
    fn new() -> Self {
        LOG.with_borrow_mut(|log| log.push(NAME));
        Self
    }
}

impl<const NAME: char> Drop for Logged<NAME> {
    fn drop(&mut self) {
        LOG.with_borrow_mut(|log| log.push(NAME.to_ascii_lowercase()));
    }
}

#[derive(Clone, Copy)]
enum End {
    Succeed,
    Fail,
    Hang,
}

impl End {
    async fn reach<T>(self, value: fn() -> T) -> Result<T, ()> {
        match self {
            Self::Succeed => Ok(value()),
            Self::Fail => Err(()),
            Self::Hang => std::future::pending().await,
        }
    }
}

struct ScopeEnd(End);

#[entrait_blueprint(
    app(App, inputs(Logged<'I'>, End), error = ()),
    scope(Request, inputs(ScopeEnd, Logged<'J'>), builds(Logged<'Y'>), error = ()),
)]
mod wiring {
    use super::*;

    #[singleton]
    async fn c(end: &End, _: &Logged<'B'>) -> Result<Logged<'C'>, ()> {
        end.reach(Logged::new).await
    }

    #[singleton]
    fn b(_: &Logged<'A'>) -> Logged<'B'> {
        Logged::new()
    }

    #[singleton]
    fn a() -> Logged<'A'> {
        Logged::new()
    }

    #[scoped]
    async fn y(_: Logged<'T'>, end: &ScopeEnd, _: &Logged<'X'>) -> Result<Logged<'Y'>, ()> {
        end.0.reach(Logged::new).await
    }

    #[scoped]
    fn x(_: &Logged<'C'>) -> Logged<'X'> {
        Logged::new()
    }

    #[transient]
    fn t() -> Logged<'T'> {
        Logged::new()
    }
}

/// Polls a future once, and then drops it.
fn poll_once<T>(future: impl Future<Output = Result<T, ()>> + Send) -> Option<T> {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result.ok(),
        Poll::Pending => None,
    }
}

#[test]
fn in_the_app() {
    for (end, log) in [(End::Succeed, "IABCcbai"), (End::Fail, "IABbai"), (End::Hang, "IABbai")] {
        drop(poll_once(App::build(Logged::new(), end)));
        assert_eq!(LOG.take(), log);
    }
}

#[test]
fn in_a_scope() {
    let app = poll_once(App::build(Logged::new(), End::Succeed)).unwrap();
    LOG.take();
    for (end, log) in [(End::Succeed, "JXTYtyxj"), (End::Fail, "JXTtxj"), (End::Hang, "JXTtxj")] {
        drop(poll_once(Request::enter(&app, ScopeEnd(end), Logged::new())));
        assert_eq!(LOG.take(), log);
    }
}

#[test]
fn in_a_future_that_is_never_polled() {
    let app = poll_once(App::build(Logged::new(), End::Succeed)).unwrap();
    LOG.take();
    drop(Request::enter(Box::new(app), ScopeEnd(End::Hang), Logged::new()));
    assert_eq!(LOG.take(), "Jjcbai");
}
