//! `retry = policy` runs the function again, each time in a new unit.

use std::error::Error;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use entrait::*;

use crate::support::sendable;

struct Atomic;

/// Its number among the transactions, from 1. The second cannot begin, nor the third commit.
struct Tx(u32);

#[derive(Debug, PartialEq)]
struct Conflict(u32);

impl std::fmt::Display for Conflict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "conflict {}", self.0)
    }
}

impl Error for Conflict {}

#[entrait_blueprint(
    app(App, inputs(AtomicU32)),
    scope(InTx, unit = Atomic, builds(Tx), error = Conflict),
)]
mod wiring {
    use super::*;

    #[scoped]
    fn begin(begun: &AtomicU32) -> Result<Tx, Conflict> {
        match begun.fetch_add(1, Relaxed) + 1 {
            2 => Err(Conflict(2)),
            number => Ok(Tx(number)),
        }
    }

    #[finish]
    fn commit(tx: Tx) -> Result<(), Conflict> {
        if tx.0 == 3 { Err(Conflict(3)) } else { Ok(()) }
    }
}

fn app() -> Impl<App> {
    App::build(AtomicU32::new(0))
}

/// The first transaction fails in the function.
fn attempt(deps: &impl ParamRef<Tx>) -> Result<u32, Conflict> {
    match deps.param_ref().0 {
        1 => Err(Conflict(1)),
        number => Ok(number),
    }
}

fn always(error: &Conflict, failed: u32) -> bool {
    assert_eq!(error.0, failed);
    true
}

fn up_to<const N: u32, E>(_: &E, failed: u32) -> bool {
    failed < N
}

async fn after_a_pause(error: &Conflict, failed: u32) -> bool {
    tokio::task::yield_now().await;
    always(error, failed)
}

async fn on_this_thread(error: &Conflict, failed: u32) -> bool {
    let held = Rc::new(failed);
    after_a_pause(error, failed).await && *held > 0
}

#[entrait(Now, within = Atomic, retry = always)]
fn now<'a>(
    deps: &impl ParamRef<Tx>,
    seen: &mut Vec<String>,
    owned: String,
    lent: &'a str,
) -> Result<(u32, &'a str), Conflict> {
    seen.push(owned);
    Ok((attempt(deps)?, lent))
}

#[entrait(Later, within = Atomic, retry = after_a_pause)]
async fn later<'a, V: Clone>(
    deps: &impl ParamRef<Tx>,
    seen: &mut Vec<V>,
    (owned, _): (V, u8),
    lent: &'a str,
) -> Result<(u32, &'a str), Conflict> {
    seen.push(owned);
    Ok((attempt(deps)?, lent))
}

#[entrait(Local, within = Atomic, retry = on_this_thread, ?Send)]
async fn local(deps: &impl ParamRef<Tx>, _: Rc<u8>) -> Result<u32, Conflict> {
    attempt(deps)
}

#[entrait(Limited, within = Atomic, retry = up_to::<3, _>)]
mod limited {
    use super::*;

    pub fn gives_up(deps: &impl ParamRef<Tx>) -> Result<u32, Conflict> {
        attempt(deps)
    }

    pub async fn not_send(deps: &impl ParamRef<Tx>) -> Result<u32, Box<dyn Error>> {
        Ok(attempt(deps)?)
    }
}

#[entrait(Outer, within = Atomic)]
async fn outer(deps: &impl Later<u8>, seen: &mut Vec<u8>) -> Result<u32, Conflict> {
    Ok(deps.later(seen, (0, 0), "").await?.0)
}

#[test]
fn it_covers_the_function_and_entering_and_finishing() {
    let mut seen = Vec::new();
    assert_eq!(app().now(&mut seen, "a".into(), "lent"), Ok((4, "lent")));
    assert_eq!(seen, ["a", "a", "a"]);
}

#[tokio::test]
async fn an_async_policy_may_wait() {
    let mut seen = Vec::new();
    assert_eq!(sendable(app().later(&mut seen, (7, 0), "lent")).await, Ok((4, "lent")));
    assert_eq!(seen, [7, 7, 7]);
    assert_eq!(app().local(Rc::new(0)).await, Ok(4));
}

#[tokio::test]
async fn the_last_error_is_given_when_the_policy_says_no() {
    assert_eq!(app().gives_up(), Err(Conflict(3)));
    assert_eq!(sendable(app().not_send()).await.unwrap_err().to_string(), "conflict 3");
}

#[tokio::test]
async fn a_joined_unit_does_not_retry() {
    let mut seen = Vec::new();
    assert_eq!(sendable(app().outer(&mut seen)).await, Err(Conflict(1)));
    assert_eq!(seen.len(), 1);
}

#[cfg(feature = "unimock")]
#[test]
fn a_mock_has_no_unit_to_retry() {
    use unimock::*;
    let once = || ParamRefMock::param_ref.with_types::<Tx>().next_call(matching!()).returns(Tx(1));
    assert_eq!(Impl::new(Unimock::new(once())).gives_up(), Err(Conflict(1)));
    assert_eq!(Unimock::new_partial(once()).gives_up(), Err(Conflict(1)));
}

#[cfg(feature = "overrides")]
#[test]
fn each_attempt_sees_the_overrides() {
    #[entrait(Limit, no_deps)]
    fn limit() -> u32 {
        0
    }

    #[entrait(Ask, within = Atomic, retry = always)]
    fn ask(deps: &(impl ParamRef<Tx> + Limit)) -> Result<u32, Conflict> {
        Ok(attempt(deps)? + deps.limit())
    }

    let mut app = app();
    let _guard = app.overrides().override_limit(|| 10);
    assert_eq!(app.ask(), Ok(14));
}
