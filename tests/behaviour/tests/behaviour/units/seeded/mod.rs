//! Seeded trees of nested units, with a fault at each step in turn, beside a simple model.
//!
//! The rule under test: no part of a failed function is stored, and `Ok` is never given for work
//! that was not.

mod model;
mod program;
mod tree;

use self::tree::{Fault, Node, Outcome};

#[test]
fn every_fault_at_every_step_ends_as_in_the_model() {
    let mut outcomes = Vec::new();
    for seed in 0..150 {
        let tree = Node::random(&mut fastrand::Rng::with_seed(seed));
        let unharmed = model::run(&tree, None);
        assert_eq!(program::run(&tree, None), unharmed, "seed {seed}: {tree:?}");
        for step in 0..unharmed.steps {
            for outcome in [Outcome::Failed, Outcome::Panicked, Outcome::Cancelled] {
                let fault = Some(Fault { step, outcome });
                let expected = model::run(&tree, fault);
                assert_eq!(
                    program::run(&tree, fault),
                    expected,
                    "seed {seed}, {fault:?}: {tree:?}"
                );
                outcomes.push(expected.outcome);
            }
        }
    }
    for outcome in [Outcome::Done, Outcome::Failed, Outcome::Panicked, Outcome::Cancelled] {
        assert!(outcomes.iter().filter(|it| **it == outcome).count() > 100, "few are {outcome:?}");
    }
}
