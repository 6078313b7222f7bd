//! Puts constructors in order: each value once, after what it needs, and each transient just
//! before the call that takes it.

use std::collections::HashMap;

use super::parts::{Key, Lifecycle, Problem, Site, Source};
use super::solver::Solver;

/// Each use of a transient is a call of its own, so transients that take several others multiply.
pub const MAX_TRANSIENTS: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    /// Of the app or scope that is being built.
    Input(usize),
    /// The result of an earlier step.
    Step(usize),
    /// What the app holds, seen from a scope.
    App(Key),
}

#[derive(Debug)]
pub struct Step {
    pub constructor: usize,
    /// One for each need; for a view, the value that it is a part of. `None` where that has a problem.
    pub arguments: Vec<Option<Value>>,
    /// Whether the app or scope holds the result. If not, one later step takes it.
    pub is_kept: bool,
}

#[derive(Debug, Default)]
pub struct Plan {
    pub steps: Vec<Step>,
}

struct Planner<'a, 'b> {
    solver: &'a mut Solver<'b>,
    scope: Option<usize>,
    /// The values that are there by now.
    known: HashMap<Key, Value>,
    steps: Vec<Step>,
    transients: usize,
}

impl Solver<'_> {
    pub(super) fn plan_app(&mut self) -> Plan {
        let graph = self.graph;
        let mut planner = Planner::new(self, None, &graph.inputs, HashMap::new());
        for (index, constructor) in graph.constructors.iter().enumerate() {
            if constructor.lifecycle == Lifecycle::Singleton
                && planner.solver.sources[constructor.provides] == Some(Source::Constructor(index))
            {
                planner.keep(index);
            }
        }
        Plan { steps: planner.steps }
    }

    pub(super) fn plan_scope(&mut self, scope: usize, app: &Plan) -> Plan {
        let graph = self.graph;
        let singletons = app
            .steps
            .iter()
            .filter(|step| step.is_kept)
            .map(|step| graph.constructors[step.constructor].provides);
        let known = singletons
            .chain(graph.inputs.iter().copied())
            .map(|key| (key, Value::App(key)))
            .collect();
        let mut planner = Planner::new(self, Some(scope), &graph.scopes[scope].inputs, known);
        for (entry, key) in graph.scopes[scope].builds.iter().enumerate() {
            let Some(key) = planner.solver.whole(*key) else { continue };
            match planner.solver.sources[key] {
                Some(Source::Constructor(constructor)) => planner.keep(constructor),
                _ => _ = planner.existing(key, Site::Builds { scope, entry }),
            }
        }
        Plan { steps: planner.steps }
    }
}

impl<'a, 'b> Planner<'a, 'b> {
    fn new(
        solver: &'a mut Solver<'b>,
        scope: Option<usize>,
        inputs: &[Key],
        mut known: HashMap<Key, Value>,
    ) -> Self {
        known.extend(inputs.iter().enumerate().map(|(input, key)| (*key, Value::Input(input))));
        Self { solver, scope, known, steps: Vec::new(), transients: 0 }
    }

    /// A value that needs no further step. Only another scope's input can be absent here.
    fn existing(&mut self, key: Key, site: Site) -> Option<Value> {
        let key = self.solver.whole(key)?;
        let value = self.known.get(&key).copied();
        let solver = &mut *self.solver;
        let is_reported = |it: &Problem| matches!(it, Problem::Missing { key: other, scope, .. } if *other == key && *scope == self.scope);
        if value.is_none()
            && !solver.cut.contains(&site)
            && !solver.problems.iter().any(is_reported)
        {
            solver.problems.push(Problem::Missing { key, site, scope: self.scope });
        }
        value
    }

    /// Builds and holds the value of `root`, unless that is done.
    fn keep(&mut self, root: usize) {
        let constructors = &self.solver.graph.constructors;
        if self.known.contains_key(&constructors[root].provides) {
            return;
        }
        // What is held comes first, so that a transient is never older than it need be.
        let mut stack = vec![(root, 0)];
        let mut is_visited = std::collections::HashSet::from([root]);
        while let Some((constructor, need)) = stack.pop() {
            if need < constructors[constructor].needs.len() {
                stack.push((constructor, need + 1));
                let is_held = |next: usize| {
                    self.solver.lifecycle(next) != Lifecycle::Transient
                        && self.known.contains_key(&constructors[next].provides)
                };
                let next = self
                    .solver
                    .follow(constructor, need)
                    .filter(|next| !is_held(*next) && is_visited.insert(*next));
                stack.extend(next.map(|next| (next, 0)));
            } else if constructor == root
                || matches!(
                    self.solver.lifecycle(constructor),
                    Lifecycle::Singleton | Lifecycle::Scoped
                )
            {
                self.call(constructor);
                self.known
                    .insert(constructors[constructor].provides, Value::Step(self.steps.len() - 1));
            }
        }
    }

    /// Adds the steps for `root`, whose held values are there: its transients, and then itself.
    fn call(&mut self, root: usize) {
        let constructors = &self.solver.graph.constructors;
        let mut stack = vec![Step { constructor: root, arguments: Vec::new(), is_kept: true }];
        while let Some(mut step) = stack.pop() {
            let constructor = step.constructor;
            let need = step.arguments.len();
            let Some(key) = constructors[constructor].needs.get(need).map(|it| it.key) else {
                stack
                    .last_mut()
                    .into_iter()
                    .for_each(|user| user.arguments.push(Some(Value::Step(self.steps.len()))));
                self.steps.push(step);
                continue;
            };
            let transient = self
                .solver
                .follow(constructor, need)
                .filter(|next| self.solver.lifecycle(*next) == Lifecycle::Transient);
            self.transients += usize::from(transient.is_some());
            match transient {
                Some(next) if self.transients <= MAX_TRANSIENTS => {
                    stack.extend([
                        step,
                        Step { constructor: next, arguments: Vec::new(), is_kept: false },
                    ]);
                    continue;
                }
                Some(_) => {
                    if !self.solver.problems.iter().any(|it| matches!(it, Problem::TooLarge { .. }))
                    {
                        self.solver.problems.push(Problem::TooLarge { constructor: root });
                    }
                    step.arguments.push(None);
                }
                None => {
                    step.arguments.push(self.existing(key, Site::Parameter { constructor, need }))
                }
            }
            stack.push(step);
        }
    }
}
