//! Units of an app that has no blueprint.

use std::sync::Mutex;

use entrait::contexts::{AsyncUnit, Unit};
use entrait::*;

struct Atomic;
struct User(u8);
#[derive(Default)]
struct Db(Mutex<Vec<u8>>);
#[derive(Default)]
struct Tx(Mutex<Vec<u8>>);

#[entrait(Save, within = Atomic)]
async fn save(deps: &(impl ParamRef<Tx> + ParamRef<User>), fails: bool) -> Result<(), String> {
    deps.param_of::<Tx>().0.lock().unwrap().push(deps.param_of::<User>().0);
    if fails { Err("failed".to_owned()) } else { Ok(()) }
}

#[entrait(SaveTwice, within = Atomic)]
async fn save_twice(deps: &impl Save, fails: bool) -> Result<(), String> {
    deps.save(false).await?;
    deps.save(fails).await
}

fn commit(unit: &impl ParamRef<Tx>, caller: &impl ParamRef<Db>) {
    caller.param_ref().0.lock().unwrap().append(&mut unit.param_ref().0.lock().unwrap());
}

#[tokio::test]
async fn a_sync_unit() {
    #[entrait_app]
    struct App(Db);

    #[entrait_context(parent = App)]
    struct Signed(User);

    #[entrait_context(parent = App, unit = Atomic)]
    struct InTx(Tx);

    impl<D: ParamRef<Db>, E> Unit<D, E> for InTxFull {
        fn begin(_: &D) -> Result<Self, E> {
            Ok(InTx::new().param_set(Tx::default()))
        }

        fn finish(self, caller: &D) -> Result<(), E> {
            commit(&self, caller);
            Ok(())
        }
    }

    let app = Impl::new(App(Db::default()));
    let request = Scope::enter(&app, Signed::new()).param_set(User(7));
    assert!(request.save_twice(true).await.is_err());
    assert_eq!(request.save_twice(false).await, Ok(()));
    assert_eq!(*app.param_of::<Db>().0.lock().unwrap(), [7, 7]);
}

#[tokio::test]
async fn an_async_unit() {
    #[entrait_app]
    struct App(Db, User);

    #[entrait_context(parent = App, unit = Atomic, async)]
    struct InTx(Tx);

    impl<D: ParamRef<Db> + Sync> AsyncUnit<D, String> for InTxFull {
        async fn begin(_: &D) -> Result<Self, String> {
            Ok(InTx::new().param_set(Tx::default()))
        }

        async fn finish(self, caller: &D) -> Result<(), String> {
            commit(&self, caller);
            Ok(())
        }
    }

    let app = Impl::new(App(Db::default(), User(3)));
    let task = tokio::spawn(async move { (app.save(true).await, app.save(false).await, app) });
    let (failed, saved, app) = task.await.unwrap();
    assert!(failed.is_err() && saved.is_ok());
    assert_eq!(*app.param_of::<Db>().0.lock().unwrap(), [3]);
}
