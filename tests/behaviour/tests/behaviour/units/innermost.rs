//! A port that the app and its scopes each provide is served by the innermost of them.

use std::sync::Arc;

use entrait::*;

use crate::support::sendable;

struct Atomic;
struct Snapshot;
struct Pool;
struct Tx;
struct Cached;
struct ReadOnly;

mod ports {
    #[entrait::entrait(port, associated_future)]
    pub trait Source {
        async fn source(&self) -> &'static str;
    }
}
use ports::Source;

mod other {
    /// Another port of the same name.
    #[entrait::entrait(port)]
    pub trait Source {
        fn other(&self) -> u8;
    }
}

impl other::Source for Tx {
    fn other(&self) -> u8 {
        7
    }
}

macro_rules! sources {
    ($($Type:ident)*) => {$(
        impl Source for $Type {
            async fn source(&self) -> &'static str {
                stringify!($Type)
            }
        }
    )*};
}
sources!(Pool Tx Cached ReadOnly);

#[entrait(port, associated_future)]
trait Accounts {
    async fn through(&self) -> &'static str;
}

struct Sql;

#[entrait(associated_future)]
impl AccountsImpl for Sql {
    async fn through(deps: &impl Source) -> &'static str {
        deps.source().await
    }
}

#[entrait(Change, within = Atomic)]
async fn change(deps: &(impl Accounts + other::Source)) -> Result<(&'static str, u8), ()> {
    Ok((deps.through().await, deps.other()))
}

#[entrait(Report, within = Snapshot)]
async fn report(deps: &(impl Source + Change)) -> Result<[&'static str; 2], ()> {
    Ok([deps.source().await, deps.change().await?.0])
}

#[entrait(ChangeAndReport, within = Atomic)]
async fn change_and_report(deps: &impl Report) -> Result<[&'static str; 2], ()> {
    deps.report().await
}

#[entrait(Later, within = Atomic)]
async fn later(deps: &impl Detach<Detached: Accounts>) -> Result<&'static str, ()> {
    Ok(deps.detach().through().await)
}

#[entrait_blueprint(
    app(App, select(Accounts = Sql)),
    scope(Plain, inputs(u8)),
    scope(Warm, builds(Arc<Cached>)),
    scope(InTx, unit = Atomic, builds(Tx)),
    scope(Reading, unit = Snapshot, builds(Box<ReadOnly>)),
)]
mod wiring {
    use super::*;

    #[scoped(provides(ports::Source, other::Source))]
    fn begin(_: &Pool) -> Tx {
        Tx
    }

    #[singleton(provides(Source))]
    fn pool() -> Pool {
        Pool
    }

    #[scoped(provides(Source))]
    fn cached() -> Arc<Cached> {
        Arc::new(Cached)
    }

    #[scoped(provides(Source))]
    fn read_only() -> Box<ReadOnly> {
        Box::new(ReadOnly)
    }
}

#[entrait_context(parent = App)]
struct ByHand(u16);

#[tokio::test]
async fn the_app_serves_unless_a_scope_holds_a_provider() {
    let app = App::build();
    let mut store = ByHandStore::default();
    assert_eq!(app.through().await, "Pool");
    assert_eq!(Plain::enter(&app, 1).through().await, "Pool");
    assert_eq!(Plain::enter(&app, 1).param_take().0.through().await, "Pool");
    assert_eq!(Scope::enter(&app, ByHand::new()).through().await, "Pool");
    assert_eq!(Scope::enter(&app, store.handler()).through().await, "Pool");
    assert_eq!(Warm::enter(&app).through().await, "Cached");
    assert_eq!(InTx::enter(&app).through().await, "Tx");
}

#[tokio::test]
async fn a_unit_serves_over_its_caller() {
    let app = App::build();
    assert_eq!(sendable(app.change()).await, Ok(("Tx", 7)));
    assert_eq!(sendable(Warm::enter(&app).change()).await, Ok(("Tx", 7)));
    assert_eq!(Scope::enter(&app, ByHand::new()).change().await, Ok(("Tx", 7)));
    assert_eq!(app.report().await, Ok(["ReadOnly", "Tx"]));
}

#[tokio::test]
async fn a_unit_that_is_joined_through_another_is_the_innermost_again() {
    assert_eq!(sendable(App::build().change_and_report()).await, Ok(["ReadOnly", "Tx"]));
}

#[tokio::test]
async fn detached_deps_use_the_app_s() {
    assert_eq!(Warm::enter(Arc::new(App::build())).later().await, Ok("Pool"));
}

#[cfg(feature = "overrides")]
#[tokio::test]
async fn an_override_comes_first() {
    use ports::SourceOverrides;
    let mut app = App::build();
    let _guard = app.overrides().override_source(|| async { "override" });
    assert_eq!(app.change_and_report().await, Ok(["override", "override"]));
}

#[test]
fn the_chart_has_one_node_for_the_port() {
    assert_eq!(App::MERMAID.matches("(\"Source (port)\")").count(), 1);
    assert_eq!(App::MERMAID.matches("==> p2").count(), 3);
}

mod selected_for_the_app {
    use super::*;

    #[entrait(port)]
    trait Store<V> {
        fn which(&self) -> V;
    }

    struct Direct;

    #[entrait]
    impl StoreImpl<u8> for Direct {
        fn which<D>(_: &D) -> u8 {
            1
        }
    }

    impl Store<u8> for Tx {
        fn which(&self) -> u8 {
            2
        }
    }

    #[entrait(Ask, within = Atomic)]
    fn ask(deps: &impl Store<u8>) -> Result<u8, ()> {
        Ok(deps.which())
    }

    #[entrait_blueprint(app(App, select(Store<u8> = Direct)), scope(InTx, unit = Atomic, builds(Tx)))]
    mod inner_wiring {
        use super::*;

        #[scoped(provides(Store<u8>))]
        fn begin() -> Tx {
            Tx
        }
    }

    #[test]
    fn a_generic_port() {
        let app = App::build();
        assert_eq!((app.which(), app.ask()), (1, Ok(2)));
    }
}
