//! Layers over a mock that is the provided adapter.

use entrait::*;
use mockall::predicate::eq;

use super::Scribe;
use crate::support::{Log, sendable};

#[entrait(port, mockall, mock_api = RatesMock)]
trait Rates {
    fn rate(&self, day: u8) -> Result<u32, u8>;
    async fn latest(&self) -> u32;
}

/// Falls back on the day before.
struct Fallback;

#[entrait]
impl WrapRates for Fallback {
    fn rate(deps: &impl Rates, day: u8) -> Result<u32, u8> {
        deps.rate(day).or_else(|_| deps.rate(day - 1))
    }
}

/// The mock must fail on day 2, give 7 on day 1, and have 9 as its latest.
async fn check(app: &impl Rates, log: &Log) {
    assert_eq!(app.rate(2), Ok(7));
    assert_eq!(log.take(), ["s Rates.rate", "s Err(2)", "s Rates.rate", "s Ok"]);
    assert_eq!(sendable(app.latest()).await, 9);
    assert_eq!(log.take(), ["s Rates.latest", "s Ok"]);
}

#[tokio::test]
async fn a_mockall_mock_is_wrapped_and_observed() {
    #[entrait_app]
    struct App(
        #[entrait(wraps(Rates))] Fallback,
        #[entrait(observes(Rates))] Scribe,
        #[entrait(provides(Rates))] MockRates,
    );

    let mut mock = MockRates::new();
    mock.expect_rate().with(eq(2)).once().return_const(Err(2));
    mock.expect_rate().with(eq(1)).once().return_const(Ok(7));
    mock.expect_latest().once().returning(|| Box::pin(async { 9 }));
    let log = Log::default();
    check(&Impl::new(App(Fallback, Scribe(log.clone()), mock)), &log).await;
}

#[cfg(feature = "unimock")]
#[tokio::test]
async fn a_unimock_is_wrapped_and_observed() {
    use unimock::{MockFn, Unimock, matching};

    #[entrait_app]
    struct App(
        #[entrait(wraps(Rates))] Fallback,
        #[entrait(observes(Rates))] Scribe,
        #[entrait(provides(Rates))] Unimock,
    );

    let mock = Unimock::new((
        RatesMock::rate.next_call(matching!(2)).returns(Err(2)),
        RatesMock::rate.next_call(matching!(1)).returns(Ok(7)),
        RatesMock::latest.next_call(matching!()).returns(9_u32),
    ));
    let log = Log::default();
    check(&Impl::new(App(Fallback, Scribe(log.clone()), mock)), &log).await;
}
