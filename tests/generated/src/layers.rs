//! The log that generated wrappers, observers and adapters write.

use std::cell::RefCell;
use std::fmt::Display;
use std::future::poll_fn;
use std::task::Poll;

use entrait::observers::{Call, Observer, Outcome};

/// The kind of every unit.
pub struct Atomic;

/// The observer that is the layer of this number.
pub struct Scribe<const N: usize>;

thread_local! {
    static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Adds a line to the log.
pub fn log(who: impl Display, verb: &str, method: &str) {
    LOG.with_borrow_mut(|log| log.push(format!("{who} {verb} {method}")));
}

impl<const N: usize> Observer for Scribe<N> {
    type State = ();

    fn begin(&self, call: Call) {
        log(N, "enters", &format!("{}.{}", call.port, call.method));
    }

    fn end(&self, call: Call, (): (), outcome: Outcome<'_>) {
        let verb = if matches!(outcome, Outcome::Ok) { "leaves" } else { "loses" };
        log(N, verb, &format!("{}.{}", call.port, call.method));
    }
}

/// Is pending once, so that a call takes more than one poll.
pub async fn pause() {
    let mut has_paused = false;
    poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

/// Asserts what the `calls` log.
#[track_caller]
pub fn check(calls: impl Future + Send, expected: &[&str]) {
    pollster::block_on(calls);
    assert_eq!(LOG.take(), expected);
}
