//! Which singletons fakes can make needless, and what else may need each of them.

use super::graph::{Key, Lifecycle, Need};
use super::model::Blueprint;

/// A singleton that is not built if its ports are all faked, and nothing that runs takes it.
#[derive(Clone)]
pub struct Spare {
    pub key: Key,
    /// The selections of its ports.
    pub ports: Vec<usize>,
    pub takers: Vec<Taker>,
}

/// Another singleton.
#[derive(Clone, Copy)]
pub struct Taker {
    pub key: Key,
    /// It is the stop hook that takes the value, and that runs for a supplied singleton too.
    pub for_hook: bool,
}

/// Newest first, so that each comes after those that take it.
pub fn spares(blueprint: &Blueprint) -> Vec<Spare> {
    let steps = blueprint.solution.app.steps.iter().rev().filter(|it| it.is_kept);
    steps.filter_map(|step| spare(blueprint, step.constructor)).collect()
}

fn spare(blueprint: &Blueprint, constructor: usize) -> Option<Spare> {
    let key = blueprint.key_of(constructor);
    let ports = ports(blueprint, constructor);
    let lending = &blueprint.constructors[constructor].lending;
    let has_other_use = !lending.layers.is_empty() || !lending.objects.is_empty();
    if ports.is_empty() || has_other_use || is_taken_later(blueprint, key) {
        return None;
    }
    Some(Spare { key, ports, takers: takers(blueprint, key) })
}

/// Those that it provides, and those for which the app selects its type.
fn ports(blueprint: &Blueprint, constructor: usize) -> Vec<usize> {
    let key = blueprint.key_of(constructor);
    let selections = &blueprint.app.selections;
    let is_its = |index: &usize| {
        let selection = &selections[*index];
        match selection.provider {
            Some(provider) => provider == key,
            None => blueprint.keys.find(&selection.adapter) == Some(key),
        }
    };
    (0..selections.len()).filter(is_its).collect()
}

/// Whether a view or a scope takes it. Nobody knows yet whether those will run.
fn is_taken_later(blueprint: &Blueprint, key: Key) -> bool {
    let constructors = &blueprint.graph.constructors;
    let views = constructors.iter().filter(|it| it.lifecycle == Lifecycle::View);
    let steps = blueprint.solution.scopes.iter().flat_map(|plan| &plan.steps);
    let mut later = views.chain(steps.map(|step| &constructors[step.constructor]));
    later.any(|it| it.needs.iter().any(|need| need.key == key))
}

/// The steps of a singleton's transients come just before its own, and count as its.
fn takers(blueprint: &Blueprint, key: Key) -> Vec<Taker> {
    let mut takers = Vec::new();
    let mut needs: Vec<Need> = Vec::new();
    for step in &blueprint.solution.app.steps {
        needs.extend(&blueprint.graph.constructors[step.constructor].needs);
        if step.is_kept {
            let taker = blueprint.key_of(step.constructor);
            let taken = needs.drain(..).filter(|need| need.key == key);
            takers.extend(taken.map(|need| Taker { key: taker, for_hook: need.for_hook }));
        }
    }
    takers
}
