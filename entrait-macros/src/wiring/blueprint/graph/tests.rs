//! Seeded random graphs against a simple model of what a plan must do.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::Lifecycle::{Scoped, Singleton, Transient, View};
use super::*;

/// A graph without problems. Key 0 is the app's input and key 1 each scope's. A constructor needs
/// only lower keys, and the constructors are listed in any order.
fn valid(rng: &mut Rng) -> Graph {
    // By key: whether it is transient, and whether only a scope has it.
    let mut kinds = vec![(false, false), (false, true)];
    let mut constructors = Vec::new();
    for provides in 2..rng.usize(3..16) {
        let lifecycle = [Singleton, Scoped, Transient, View][rng.usize(..4)];
        let keys = (0..rng.usize(..4)).map(|_| rng.usize(..provides));
        let mut keys: Vec<_> =
            keys.filter(|key| lifecycle != Singleton || !kinds[*key].1).collect();
        if lifecycle == View {
            keys = vec![keys.into_iter().find(|key| !kinds[*key].0).unwrap_or_default()];
        }
        let has_hook = matches!(lifecycle, Singleton | Scoped);
        let need = |key: &Key| {
            let by_value = kinds[*key].0;
            Need { key: *key, by_value, for_hook: has_hook && !by_value && rng.bool() }
        };
        let needs = keys.iter().map(need).collect();
        kinds.push((
            lifecycle == Transient,
            lifecycle == Scoped || keys.iter().any(|key| kinds[*key].1),
        ));
        constructors.push(Constructor { lifecycle, provides, needs });
    }
    rng.shuffle(&mut constructors);
    let mut scope = |_| Scope {
        inputs: vec![1],
        builds: (0..rng.usize(..4)).map(|_| rng.usize(..kinds.len())).collect(),
    };
    Graph {
        keys: kinds.len(),
        constructors,
        inputs: vec![0],
        scopes: (0..2).map(&mut scope).collect(),
    }
}

fn constructor(graph: &Graph, key: Key) -> Option<&Constructor> {
    graph.constructors.iter().find(|it| it.provides == key)
}

/// `key` and all that it needs, by plain recursion.
fn closure(graph: &Graph, key: Key) -> BTreeSet<Key> {
    let needs = constructor(graph, key).into_iter().flat_map(|it| &it.needs);
    needs.flat_map(|need| closure(graph, need.key)).chain([key]).collect()
}

/// The held value that `key` is, or is a part of.
fn whole(graph: &Graph, key: Key) -> Key {
    let view = constructor(graph, key).filter(|it| it.lifecycle == View);
    view.map_or(key, |view| whole(graph, view.needs[0].key))
}

/// Runs a plan, and gives the keys that it holds. They end in the reverse order, so a value ends
/// before what its constructor and its hooks need.
fn run(graph: &Graph, plan: &Plan, inputs: &[Key], app: &[Key]) -> Vec<Key> {
    let provides = |step: usize| graph.constructors[plan.steps[step].constructor].provides;
    let mut uses = vec![0; plan.steps.len()];
    for (index, step) in plan.steps.iter().enumerate() {
        let needs = &graph.constructors[step.constructor].needs;
        assert_eq!(step.arguments.len(), needs.len());
        for (argument, need) in step.arguments.iter().zip(needs) {
            let need = Need { key: whole(graph, need.key), ..*need };
            match argument.unwrap() {
                Value::Input(input) => assert_eq!(inputs[input], need.key),
                Value::App(key) => assert!(key == need.key && app.contains(&key)),
                Value::Step(earlier) => {
                    assert!(earlier < index && provides(earlier) == need.key);
                    assert_eq!(plan.steps[earlier].is_kept, !need.by_value, "a transient is fresh");
                    uses[earlier] += 1;
                }
            }
        }
    }
    assert!(plan.steps.iter().zip(uses).all(|(step, uses)| step.is_kept || uses == 1));
    (0..plan.steps.len()).filter(|step| plan.steps[*step].is_kept).map(provides).collect()
}

fn assert_once_each(mut held: Vec<Key>, expected: BTreeSet<Key>, seed: u64) {
    held.sort_unstable();
    assert_eq!(held, Vec::from_iter(expected), "seed {seed}");
}

#[test]
fn each_value_is_built_once_and_after_what_it_needs() {
    for seed in 0..2000 {
        let graph = valid(&mut Rng::with_seed(seed));
        let solution = graph.solve();
        assert_eq!(solution.problems, [], "seed {seed}");
        let lives = |key: Key, lifecycle| {
            constructor(&graph, key).is_some_and(|it| it.lifecycle == lifecycle)
        };

        let singletons = run(&graph, &solution.app, &graph.inputs, &[]);
        let app = [singletons.clone(), graph.inputs.clone()].concat();
        assert_once_each(
            singletons,
            (0..graph.keys).filter(|key| lives(*key, Singleton)).collect(),
            seed,
        );
        for (scope, plan) in graph.scopes.iter().zip(&solution.scopes) {
            let scoped = scope
                .builds
                .iter()
                .flat_map(|key| closure(&graph, *key))
                .filter(|key| lives(*key, Scoped));
            let asked = scope.builds.iter().copied().filter(|key| lives(*key, Transient));
            assert_once_each(
                run(&graph, plan, &scope.inputs, &app),
                scoped.chain(asked).collect(),
                seed,
            );
        }
    }
}

#[test]
fn one_wrong_need_is_found_and_named() {
    let mut found = [0; 3];
    for seed in 0..4000 {
        let mut rng = Rng::with_seed(seed);
        let mut graph = valid(&mut rng);
        let user = rng.usize(..graph.constructors.len());
        let key = rng.usize(..=graph.keys);
        let Constructor { lifecycle, provides, .. } = graph.constructors[user];
        let reached = closure(&graph, key);
        let is_scoped = |key: &Key| {
            *key == 1 || constructor(&graph, *key).is_some_and(|it| it.lifecycle == Scoped)
        };
        let is_unknown = key == graph.keys;
        let outlives = lifecycle == Singleton && reached.iter().any(is_scoped);
        if lifecycle == View {
            continue;
        }
        graph.keys += 1;
        graph.constructors[user].needs.push(Need { key, by_value: false, for_hook: false });

        match &graph.solve().problems[..] {
            [Problem::Missing { key: missing, .. }] if is_unknown => {
                assert_eq!(*missing, key);
                found[0] += 1;
            }
            [Problem::Cycle { path, .. }, ..] if reached.contains(&provides) => {
                let next = path.iter().cycle().skip(1).map(|it| graph.constructors[*it].provides);
                assert!(path.iter().zip(next).all(|(it, next)| {
                    graph.constructors[*it].needs.iter().any(|need| need.key == next)
                }));
                found[1] += 1;
            }
            [Problem::Outlives { .. }] if outlives => found[2] += 1,
            // A transient that now needs a scope fails each singleton that takes it.
            [Problem::Outlives { .. }, ..] if lifecycle == Transient => {}
            [] => assert!(!is_unknown && !outlives && !reached.contains(&provides), "seed {seed}"),
            other => panic!("seed {seed}: {other:?}"),
        }
    }
    assert!(found.iter().all(|count| *count > 50), "{found:?}");
}

/// Each constructor needs the one before, `width` times, and the last is a singleton.
fn chain(length: usize, lifecycle: Lifecycle, width: usize) -> Graph {
    let link = |key: Key| Constructor {
        lifecycle: if key == length { Singleton } else { lifecycle },
        provides: key,
        needs: vec![Need { key: key - 1, by_value: false, for_hook: false }; width],
    };
    Graph {
        keys: length + 1,
        constructors: (1..=length).rev().map(link).collect(),
        inputs: vec![0],
        scopes: Vec::new(),
    }
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let solution = chain(50_000, Singleton, 2).solve();
    assert_eq!((solution.problems.len(), solution.app.steps.len()), (0, 50_000));
}

#[test]
fn transients_that_multiply_are_stopped() {
    assert_eq!(chain(60, Transient, 2).solve().problems, [Problem::TooLarge { constructor: 0 }]);
}
