//! `#[nest]`: a unit inside one of its own kind opens a value of its own.

use std::any::type_name_of_val;
use std::rc::Rc;

use entrait::*;

use crate::support::Log;

struct Atomic;
struct Tx(u8);
struct Outbox;

type Names = Vec<&'static str>;

/// Defines functions of which each calls the next. They give the names of their deps' types.
macro_rules! chain {
    ($Trait:ident $name:ident) => {
        #[entrait($Trait, within = Atomic)]
        fn $name(deps: &impl ParamRef<Tx>, fails: bool) -> Result<Names, u8> {
            if fails { Err(deps.param_ref().0) } else { Ok(vec![type_name_of_val(deps)]) }
        }
    };
    ($Trait:ident $name:ident, $Next:ident $next:ident $($rest:tt)*) => {
        #[entrait($Trait, within = Atomic)]
        fn $name(deps: &impl $Next, fails: bool) -> Result<Names, u8> {
            let inner = deps.$next(fails).unwrap_or_default();
            Ok([vec![type_name_of_val(deps)], inner].concat())
        }
        chain!($Next $next $($rest)*);
    };
}
chain!(One one, Two two, Three three, Four four);

mod every_value_nests {
    use super::*;

    #[entrait_blueprint(
        app(App, inputs(Log)),
        scope(Job, inputs(u16), builds(Tx)),
        scope(InTx, unit = Atomic, builds(Tx)),
    )]
    mod wiring {
        use super::*;

        #[scoped]
        fn begin() -> Tx {
            Tx(1)
        }

        #[nest]
        fn savepoint(outer: &Tx) -> Tx {
            Tx(outer.0 + 1)
        }

        #[finish]
        fn commit(tx: Tx, log: &Log) {
            log.push(format!("finish {}", tx.0));
        }

        #[abort]
        fn roll_back(tx: Tx, log: &Log) {
            log.push(format!("abort {}", tx.0));
        }
    }

    #[test]
    fn each_depth_is_finished_or_aborted_on_its_own() {
        let log = Log::default();
        assert!(App::build(log.clone()).one(true).is_ok());
        assert_eq!(log.take(), ["abort 4", "finish 3", "finish 2", "finish 1"]);
    }

    #[test]
    fn the_scope_has_one_type_at_any_depth() {
        let names = App::build(Log::default()).one(false).unwrap();
        assert_eq!(names, [names[0]; 4]);
    }

    #[test]
    fn a_scope_that_was_entered_by_hand_is_nested_in() {
        let log = Log::default();
        let app = Rc::new(App::build(log.clone()));
        assert_eq!(Job::enter(app.clone(), 0).four(true), Err(2));
        let scope = InTx::enter(app);
        let names = scope.two(false).unwrap();
        InTx::finish(scope);
        assert_eq!(names, [names[0]; 3]);
        assert_eq!(log.take(), ["abort 2", "finish 4", "finish 3", "finish 2", "finish 1"]);
    }

    #[test]
    fn the_chart_shows_the_hooks() {
        assert!(App::MERMAID.contains("savepoint (nest)"));
        assert!(App::MERMAID.contains("roll_back (abort)"));
    }
}

mod some_values_stay {
    use super::*;

    type Outcome<T> = Result<T, u8>;

    #[entrait(Both, within = Atomic, ?Send)]
    async fn both(deps: &(impl ParamRef<Tx> + ParamRef<Rc<Outbox>> + ParamRef<u8>)) -> Outcome<u8> {
        assert_eq!(Rc::strong_count(deps.param_of::<Rc<Outbox>>()), 1);
        assert_eq!(deps.param_of::<Tx>().0, *deps.param_of::<u8>());
        Ok(deps.param_of::<Tx>().0)
    }

    #[entrait(Outer, within = Atomic, ?Send)]
    async fn outer(deps: &(impl Both + Two + One)) -> Outcome<(u8, Names, Names)> {
        Ok((deps.both().await?, deps.two(false)?, deps.one(false)?))
    }

    #[entrait_blueprint(
        app(App, inputs(Log)),
        scope(InTx, unit = Atomic, builds(Tx, Rc<Outbox>), error = u8),
    )]
    mod wiring {
        use super::*;

        #[scoped]
        async fn outbox(log: &Log) -> Rc<Outbox> {
            log.push("outbox");
            Rc::new(Outbox)
        }

        #[finish]
        async fn send(_: Rc<Outbox>, log: &Log) {
            log.push("send");
        }

        #[scoped]
        fn begin() -> Tx {
            Tx(1)
        }

        #[view]
        fn depth(tx: &Tx) -> &u8 {
            &tx.0
        }

        #[nest]
        fn savepoint(outer: &Tx, _: &Rc<Outbox>) -> Outcome<Tx> {
            if outer.0 < 4 { Ok(Tx(outer.0 + 1)) } else { Err(0) }
        }
    }

    #[tokio::test]
    async fn they_are_built_and_finished_once_and_the_type_stops_growing() {
        let log = Log::default();
        let (depth, three, refused) = App::build(log.clone()).outer().await.unwrap();
        assert_eq!(depth, 2);
        assert_eq!(three, [three[0]; 3]);
        assert_eq!(refused, three, "the hook refuses a fifth level");
        assert_eq!(log.take(), ["outbox", "send"]);
    }
}
