//! On mocks and stubs a unit is empty, and overrides reach into a real one.

#![cfg(all(feature = "unimock", feature = "overrides"))]

use entrait::*;
use unimock::*;

struct Atomic;
struct Tx;

#[entrait(port, associated_future, mock_api = LedgerMock)]
trait Ledger {
    async fn post(&self, cents: i64) -> i64;
}

impl Ledger for Tx {
    async fn post(&self, cents: i64) -> i64 {
        cents
    }
}

#[entrait(Transfer, within = Atomic, mock_api = TransferMock)]
async fn transfer(deps: &impl Ledger, cents: i64) -> Result<i64, ()> {
    Ok(deps.post(cents).await)
}

#[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx)))]
mod wiring {
    use super::*;

    #[scoped(provides(Ledger))]
    fn begin() -> Tx {
        Tx
    }
}

#[tokio::test]
async fn on_mocks() {
    let clause = || LedgerMock::post.next_call(matching!(5)).returns(6_i64);
    assert_eq!(transfer(&Unimock::new(clause()), 5).await, Ok(6));
    assert_eq!(Unimock::new_partial(clause()).transfer(5).await, Ok(6));
    assert_eq!(Impl::new(Unimock::new(clause())).transfer(5).await, Ok(6));
    let mocked = Unimock::new(TransferMock.next_call(matching!(5)).returns(Err(())));
    assert_eq!(mocked.transfer(5).await, Err(()));
}

#[tokio::test]
async fn with_overrides() {
    let mut stub = Impl::new(Stub);
    let mut app = App::build();
    let _guards = [stub.overrides(), app.overrides()]
        .map(|it| it.override_post(|cents| async move { -cents }));
    assert_eq!((stub.transfer(5).await, app.transfer(5).await), (Ok(-5), Ok(-5)));
    let _whole = app.overrides().override_transfer(|_| async { Err(()) });
    assert_eq!(app.transfer(5).await, Err(()));
}
