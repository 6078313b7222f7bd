//! The types that the docs of the run-time crate's module `units` walk through.

use std::any::TypeId;

use entrait::contexts::{
    Below, ByRef, InApp, InContext, InUnit, Joins, Names, Open, Settles, Sorts, Within,
};
use entrait::*;

use self::wiring::__InTx;

struct Atomic;
struct Pool;
struct User;
struct Tx;

#[entrait_blueprint(app(App, inputs(Pool)), scope(Request, inputs(User)), scope(InTx, unit = Atomic, builds(Tx)))]
mod wiring {
    use super::*;

    #[scoped]
    fn begin() -> Tx {
        Tx
    }
}

type Opened = Open<__InTx, false>;
type Caller = Scope<&'static Impl<App>, App, Request>;
type Inner = Scope<&'static Impl<Caller>, Caller, Opened>;
type Sorted<Value> = <Caller as Sorts<Value, ByRef>>::Place;
type Settled<Value> = <Sorted<Value> as Settles<__InTx, Value>>::Place;

fn same<A: 'static, B: 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}

#[test]
fn which_unit_is_opened() {
    assert!(same::<<__InTx as Names>::Context, InTx>());
    assert!(same::<<App as Within<Atomic>>::Unit, Opened>());
    assert!(same::<<Request as Joins<__InTx>>::Or<u8>, u8>());
    assert!(same::<<Opened as Below<Request>>::Unit, Opened>());
    assert!(same::<<Caller as Within<Atomic>>::Unit, Opened>());
    assert!(same::<<Inner as Within<Atomic>>::Unit, ()>());
}

#[test]
fn where_a_value_is() {
    assert!(same::<(Sorted<Pool>, Settled<Pool>), (InApp, InApp)>());
    assert!(same::<(Sorted<User>, Settled<User>), (InContext, InApp)>());
    assert!(same::<(Sorted<Tx>, Settled<Tx>), (InUnit, InContext)>());
}
