//! A hook with type parameters serves each value whose type it matches.

use std::marker::PhantomData;

use entrait::*;

use crate::support::Log;

struct Atomic;
struct Batch;
struct Audit;
struct Db;

struct Tx<D, Kind = ()>(String, PhantomData<(D, Kind)>);
struct Label<Kind = ()>(&'static str, PhantomData<Kind>);
struct Lock<const N: u8>;

impl<D, Kind> units::MustFinish for Tx<D, Kind> {}

#[entrait(One, within = Atomic)]
fn one(_: &impl Sized, result: Result<(), ()>) -> Result<(), ()> {
    result
}

#[entrait(Many, within = Batch)]
fn many(_: &impl Sized, result: Result<(), ()>) -> Result<(), ()> {
    result
}

#[entrait(Record, within = Audit)]
fn record(_: &impl Sized, result: Result<(), ()>) -> Result<(), ()> {
    result
}

#[entrait(OneInOne, within = Atomic)]
fn one_in_one(deps: &impl One) -> Result<(), ()> {
    deps.one(Err(())).or(Ok(()))
}

#[entrait(ManyInMany, within = Batch)]
fn many_in_many(deps: &impl Many) -> Result<(), ()> {
    deps.many(Ok(()))
}

#[entrait_blueprint(
    app(App, inputs(Log)),
    scope(InTx, unit = Atomic, builds(Tx<Db>), error = ()),
    scope(InBatch, unit = Batch, builds(Tx<Db, Batch>), error = ()),
    scope(InAudit, unit = Audit, builds(Tx<Db, Audit>, Lock<2>), error = ()),
    scope(Job, builds(Lock<1>)),
)]
mod wiring {
    use super::*;

    #[singleton]
    fn label() -> Label {
        Label("plain", PhantomData)
    }

    #[singleton]
    fn batch_label() -> Label<Batch> {
        Label("batch", PhantomData)
    }

    #[scoped]
    fn begin() -> Tx<Db> {
        Tx("one".into(), PhantomData)
    }

    #[scoped]
    fn begin_batch() -> Tx<Db, Batch> {
        Tx("many".into(), PhantomData)
    }

    #[scoped]
    fn begin_audit() -> Tx<Db, Audit> {
        Tx("audit".into(), PhantomData)
    }

    #[scoped]
    fn job_lock() -> Lock<1> {
        Lock
    }

    #[scoped]
    fn audit_lock() -> Lock<2> {
        Lock
    }

    #[finish]
    fn commit<Kind>(tx: Tx<Db, Kind>, label: &Label<Kind>, log: &Log) {
        log.push(format!("commit {} as {}", tx.0, label.0));
    }

    #[finish]
    fn sign(tx: Tx<Db, Audit>, log: &Log) {
        log.push(format!("sign {}", tx.0));
    }

    #[abort]
    fn roll_back(tx: Tx<impl Sized, impl Sized>, log: &Log) {
        log.push(format!("roll back {}", tx.0));
    }

    #[nest]
    fn savepoint<D, Kind>(outer: &Tx<D, Kind>) -> Result<Tx<D, Kind>, ()> {
        Ok(Tx(format!("{} nested", outer.0), PhantomData))
    }

    #[abort]
    fn unlock<const N: u8>(_: Lock<N>, log: &Log) {
        log.push(format!("unlock {N}"));
    }
}

fn log_of(work: impl FnOnce(&Impl<App>) -> Result<(), ()>) -> Vec<String> {
    let app = App::build(Log::default());
    let _ = work(&app);
    app.param_of::<Log>().take()
}

#[test]
fn the_value_decides_the_other_parameters_even_by_a_default() {
    assert_eq!(log_of(|app| app.one(Ok(()))), ["commit one as plain"]);
    assert_eq!(log_of(|app| app.many(Ok(()))), ["commit many as batch"]);
}

#[test]
fn a_hook_for_the_exact_type_comes_first() {
    assert_eq!(log_of(|app| app.record(Ok(()))), ["sign audit"]);
}

#[test]
fn impl_trait_and_const_parameters_match_too() {
    assert_eq!(log_of(|app| app.many(Err(()))), ["roll back many"]);
    assert_eq!(log_of(|app| app.record(Err(()))), ["unlock 2", "roll back audit"]);
}

#[test]
fn one_hook_nests_every_kind() {
    assert_eq!(log_of(OneInOne::one_in_one), ["roll back one nested", "commit one as plain"]);
    assert_eq!(
        log_of(ManyInMany::many_in_many),
        ["commit many nested as batch", "commit many as batch"]
    );
}

#[test]
fn a_value_outside_every_unit_may_match_an_abort_hook() {
    let enter = |app: &Impl<App>| {
        let _: &Lock<1> = Job::enter(app).param_ref();
        Ok(())
    };
    assert_eq!(log_of(enter), [""; 0]);
}
