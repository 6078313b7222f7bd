//! Finds what is wrong with a graph, and cuts it out so that each mistake is reported once.

use std::collections::HashSet;

use super::parts::{Key, Lifecycle, Problem, Site, Source};
use super::solver::Solver;

impl Solver<'_> {
    pub(super) fn resolve(&mut self) {
        let graph = self.graph;
        for (input, key) in graph.inputs.iter().enumerate() {
            self.provide(*key, Source::AppInput(input));
        }
        for (scope, inputs) in graph.scopes.iter().map(|it| &it.inputs).enumerate() {
            for (input, key) in inputs.iter().enumerate() {
                let second = Source::ScopeInput { scope, input };
                match (inputs[..input].iter().position(|other| other == key), self.sources[*key]) {
                    (Some(input), _) => self.problems.push(Problem::Twice {
                        key: *key,
                        first: Source::ScopeInput { scope, input },
                        second,
                    }),
                    (None, Some(Source::ScopeInput { .. })) => {}
                    (None, _) => self.provide(*key, second),
                }
            }
        }
        for (index, constructor) in graph.constructors.iter().enumerate() {
            let source = &mut self.sources[constructor.provides];
            // One scope may build what another is given. A plan takes its own input first.
            if constructor.lifecycle == Lifecycle::Scoped {
                source.take_if(|it| matches!(it, Source::ScopeInput { .. }));
            }
            self.provide(constructor.provides, Source::Constructor(index));
        }
    }

    fn provide(&mut self, key: Key, second: Source) {
        match self.sources[key] {
            Some(first) => self.problems.push(Problem::Twice { key, first, second }),
            None => self.sources[key] = Some(second),
        }
    }

    pub(super) fn check_needs(&mut self) {
        let graph = self.graph;
        let parameters = graph.constructors.iter().enumerate().flat_map(|(constructor, it)| {
            let is_view = it.lifecycle == Lifecycle::View;
            it.needs.iter().enumerate().map(move |(need, it)| {
                (Site::Parameter { constructor, need }, it.key, it.by_value, is_view || it.for_hook)
            })
        });
        let builds = graph.scopes.iter().enumerate().flat_map(|(scope, it)| {
            it.builds
                .iter()
                .enumerate()
                .map(move |(entry, key)| (Site::Builds { scope, entry }, *key, false, false))
        });
        let mut missing = HashSet::new();
        for (site, key, by_value, needs_held) in parameters.chain(builds) {
            match self.sources[key] {
                None => {
                    self.cut.insert(site);
                    if missing.insert(key) {
                        self.problems.push(Problem::Missing { key, site, scope: None });
                    }
                }
                Some(Source::Constructor(it)) if self.lifecycle(it) == Lifecycle::Transient => {
                    if needs_held {
                        self.cut.insert(site);
                        self.problems.push(Problem::Fleeting { key, site });
                    }
                }
                Some(_) if by_value => self.problems.push(Problem::Moved { key, site }),
                Some(_) => {}
            }
        }
    }

    /// Gives every constructor, each after those that it needs.
    pub(super) fn check_cycles(&mut self) -> Vec<usize> {
        let constructors = &self.graph.constructors;
        let mut order = Vec::new();
        let mut is_seen = vec![false; constructors.len()];
        let mut is_open = vec![false; constructors.len()];
        // Cycles that share a constructor often share the mistake.
        let mut is_reported = vec![false; constructors.len()];
        for start in 0..constructors.len() {
            let mut stack = vec![(start, 0)];
            while let Some((constructor, need)) = stack.pop() {
                if need == 0 && std::mem::replace(&mut is_seen[constructor], true) {
                    continue;
                }
                is_open[constructor] = need < constructors[constructor].needs.len();
                if !is_open[constructor] {
                    order.push(constructor);
                    continue;
                }
                stack.push((constructor, need + 1));
                match self.follow(constructor, need) {
                    Some(next) if is_open[next] => {
                        let site = Site::Parameter { constructor, need };
                        let path: Vec<_> =
                            stack.iter().map(|(it, _)| *it).skip_while(|it| *it != next).collect();
                        self.cut.insert(site);
                        if path.iter().all(|it| !is_reported[*it]) {
                            path.iter().for_each(|it| is_reported[*it] = true);
                            self.problems.push(Problem::Cycle { path, site });
                        }
                    }
                    Some(next) => stack.push((next, 0)),
                    None => {}
                }
            }
        }
        order
    }

    /// A singleton must not need a scope's value, even by way of transients and views.
    pub(super) fn check_lifecycles(&mut self, order: &[usize]) {
        let constructors = &self.graph.constructors;
        // For each transient and view, a need of its that only a scope can meet.
        let mut scoped_need: Vec<Option<usize>> = vec![None; constructors.len()];
        for &constructor in order {
            for (need, key) in constructors[constructor].needs.iter().map(|it| it.key).enumerate() {
                let is_scoped = match self.follow(constructor, need) {
                    Some(next) => {
                        self.lifecycle(next) == Lifecycle::Scoped || scoped_need[next].is_some()
                    }
                    None => matches!(self.sources[key], Some(Source::ScopeInput { .. })),
                };
                match self.lifecycle(constructor) {
                    Lifecycle::Transient | Lifecycle::View if is_scoped => {
                        _ = scoped_need[constructor].get_or_insert(need)
                    }
                    Lifecycle::Singleton if is_scoped => {
                        let mut through = Vec::new();
                        let mut at = (constructor, need);
                        while let Some(next) = self.follow(at.0, at.1)
                            && let Some(its_need) = scoped_need[next]
                        {
                            through.push(next);
                            at = (next, its_need);
                        }
                        let key = constructors[at.0].needs[at.1].key;
                        let site = Site::Parameter { constructor, need };
                        self.cut.insert(site);
                        self.problems.push(Problem::Outlives { key, through, site });
                    }
                    _ => {}
                }
            }
        }
    }
}
