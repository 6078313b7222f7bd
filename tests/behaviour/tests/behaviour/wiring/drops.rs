//! Seeded runs of operations on a context, against a model of which values must be alive.
//!
//! A context's type changes with each step, so a run is a recursion through its four states.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use entrait::contexts::{Handler, Set, Vacant};
use entrait::*;
use fastrand::Rng;

thread_local! {
    static ALIVE: RefCell<BTreeSet<u64>> = const { RefCell::new(BTreeSet::new()) };
}

fn alive() -> BTreeSet<u64> {
    ALIVE.with_borrow(Clone::clone)
}

struct Value<const FIELD: usize> {
    id: u64,
    panics: bool,
}

impl<const FIELD: usize> Drop for Value<FIELD> {
    fn drop(&mut self) {
        assert!(ALIVE.with_borrow_mut(|alive| alive.remove(&self.id)), "dropped twice");
        if self.panics && !std::thread::panicking() {
            resume_unwind(Box::new(Planned));
        }
    }
}

/// The payload of a panic that is part of the run.
struct Planned;

#[entrait_context]
struct Two(Value<0>, Value<1>);

struct Run {
    rng: Rng,
    /// What each field must hold.
    model: [Option<u64>; 2],
    may_leak: bool,
    leaked: bool,
}

impl Run {
    fn value<const FIELD: usize>(&mut self) -> Value<FIELD> {
        let id = self.rng.u64(..);
        ALIVE.with_borrow_mut(|alive| alive.insert(id));
        self.model[FIELD] = Some(id);
        Value { id, panics: self.rng.u8(..10) == 0 }
    }
}

trait Step {
    fn step(self, run: &mut Run);
}

/// `Step` for one state. `$set` are the fields that it has.
macro_rules! state {
    ($context:ty; $($set:literal)*) => {
        impl Step for $context {
            fn step(self, run: &mut Run) {
                let held = [
                    ParamMaybeRef::<Value<0>>::param_maybe_ref(&self).map(|value| value.id),
                    ParamMaybeRef::<Value<1>>::param_maybe_ref(&self).map(|value| value.id),
                ];
                assert_eq!(held, run.model);
                assert_eq!(alive(), held.into_iter().flatten().collect());
                match run.rng.u8(..20) {
                    0 => {}
                    1 => resume_unwind(Box::new(Planned)),
                    2 if run.may_leak => {
                        run.leaked = true;
                        let _leaked = std::mem::ManuallyDrop::new(self);
                    }
                    3 | 4 => {
                        run.model[0] = None;
                        ParamRemove::<Value<0>>::param_remove(self).step(run)
                    }
                    $(choice if choice / 3 == 2 + $set => {
                        let (rest, value) = ParamTake::<Value<$set>>::param_take(self);
                        assert_eq!(Some(value.id), run.model[$set].take());
                        drop(value);
                        rest.step(run)
                    })*
                    _ if run.rng.bool() => self.param_set(run.value::<0>()).step(run),
                    _ => self.param_set(run.value::<1>()).step(run),
                }
            }
        }
    };
}

type Fields = Two<Option<Value<0>>, Option<Value<1>>>;

macro_rules! states {
    ($($context:ty: $($set:literal)*;)*) => {$(
        state!($context; $($set)*);
        state!(Handler<'_, Fields, $context>; $($set)*);
    )*};
}

states! {
    Two<Vacant, Vacant>: ;
    Two<Set<Value<0>>, Vacant>: 0;
    Two<Vacant, Set<Value<1>>>: 1;
    Two<Set<Value<0>>, Set<Value<1>>>: 0 1;
}

/// Whether `action` ended in a planned panic.
fn survive(action: impl FnOnce()) -> bool {
    match catch_unwind(AssertUnwindSafe(action)) {
        Err(payload) if !payload.is::<Planned>() => resume_unwind(payload),
        result => result.is_err(),
    }
}

fn run(seed: u64, may_leak: bool) -> Run {
    Run { rng: Rng::with_seed(seed), model: [None; 2], may_leak, leaked: false }
}

#[test]
fn by_value_each_value_is_dropped_once() {
    let mut panics = 0;
    for seed in 0..2000 {
        panics += u32::from(survive(|| Two::new().step(&mut run(seed, false))));
        assert_eq!(alive(), BTreeSet::new(), "seed {seed}");
    }
    assert!((1..2000).contains(&panics));
}

#[test]
fn in_place_each_value_is_dropped_once_though_the_store_is_reused() {
    let mut store = TwoStore::default();
    let mut leaks = 0;
    for seed in 0..2000 {
        let mut run = run(seed, true);
        // A panic here is one from a value that a leaked handler left behind.
        survive(|| store.handler().step(&mut run));
        let left = run.model.into_iter().flatten().filter(|_| run.leaked).collect();
        assert_eq!(alive(), left, "seed {seed}");
        leaks += u32::from(run.leaked);
    }
    survive(|| drop(store));
    assert_eq!(alive(), BTreeSet::new());
    assert!(leaks > 0);
}
