//! Erased functions in scopes and units of work.

use std::any::type_name_of_val;

use entrait::units::OnCommit;
use entrait::{
    Impl, OneOf, Param, ParamMaybeRef, ParamRef, entrait, entrait_app, entrait_blueprint,
};

use super::assert_erased;
use crate::support::Log;

struct Atomic;
#[derive(Clone)]
struct User(&'static str);
struct Tx;
struct Pool;

#[entrait(port, erase)]
trait Place {
    async fn place(&self, prefix: &str) -> String;

    async fn loudly(&self) -> String {
        self.place("").await.to_uppercase()
    }
}

impl Place for Pool {
    async fn place(&self, prefix: &str) -> String {
        format!("{prefix}pool")
    }
}

impl Place for Tx {
    async fn place(&self, prefix: &str) -> String {
        format!("{prefix}tx")
    }
}

#[entrait(Locate, erase)]
async fn locate(deps: &impl Place) -> (String, &'static str) {
    (deps.loudly().await, type_name_of_val(deps))
}

fn twice(_: &u8, failed: u32) -> bool {
    failed < 2
}

#[entrait(Booking, within = Atomic, retry = twice, erase)]
mod booking {
    use super::*;

    pub async fn book(
        deps: &(impl Locate + OnCommit + Param<Log>),
        tries: &mut u8,
    ) -> Result<&'static str, u8> {
        let log: Log = deps.param();
        let (place, _) = deps.locate().await;
        deps.on_commit(move || log.push(place));
        *tries += 1;
        if *tries < 2 { Err(0) } else { Ok(type_name_of_val(deps)) }
    }

    pub fn guest(
        deps: &(impl ParamRef<User> + ParamMaybeRef<Tx>),
    ) -> Result<(&'static str, bool), u8> {
        Ok((deps.param_of::<User>().0, deps.param_maybe_ref().is_some()))
    }
}

#[entrait(Visit, erase)]
async fn visit(deps: &impl Booking) -> Result<&'static str, u8> {
    deps.book(&mut 0).await
}

#[entrait_blueprint(
    app(App),
    scope(Signed, inputs(User)),
    scope(InTx, unit = Atomic, builds(Tx), on_commit)
)]
mod wiring {
    use super::*;

    #[singleton]
    fn log() -> Log {
        Log::default()
    }

    #[singleton(provides(Place))]
    fn pool() -> Pool {
        Pool
    }

    #[scoped(provides(Place))]
    fn begin() -> Tx {
        Tx
    }
}

#[tokio::test]
async fn the_app_and_its_scopes_share_one_instance() {
    let app = App::build();
    let (_, on_app) = app.locate().await;
    let (place, in_scope) = Signed::enter(&app, User("guest")).locate().await;
    assert_eq!(place, "POOL");
    assert_eq!(on_app == in_scope, cfg!(debug_assertions));
}

#[tokio::test]
async fn a_unit_opens_retries_and_commits() {
    let task = tokio::spawn(async {
        let app = App::build();
        let signed = Signed::enter(&app, User("guest"));
        assert_erased(signed.visit().await.unwrap());
        assert_eq!(signed.guest(), Ok(("guest", true)));
        app.param_of::<Log>().take()
    });
    assert_eq!(task.await.unwrap(), ["TX"]);
}

#[entrait_app]
struct Choosing(#[entrait(provides(Place))] OneOf<Pool, Tx>);

#[tokio::test]
async fn one_of_two_adapters() {
    assert_eq!(Impl::new(Choosing(OneOf::Second(Tx))).locate().await.0, "TX");
}
