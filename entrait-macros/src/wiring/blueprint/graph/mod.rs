//! The graph of constructors: what provides what, what is wrong, and in which order to build.
//!
//! It knows nothing of tokens. Types are numbers, and so are constructors and scopes. Every walk
//! has a stack of its own, since a chain may be thousands of constructors long.

mod check;
mod plan;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

pub use self::plan::{MAX_TRANSIENTS, Plan, Value};

/// A type.
pub type Key = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lifecycle {
    Singleton,
    Scoped,
    Transient,
}

#[derive(Clone, Copy, Debug)]
pub struct Need {
    pub key: Key,
    pub by_value: bool,
}

#[derive(Debug)]
pub struct Constructor {
    pub lifecycle: Lifecycle,
    pub provides: Key,
    pub needs: Vec<Need>,
}

#[derive(Debug, Default)]
pub struct Scope {
    pub inputs: Vec<Key>,
    pub builds: Vec<Key>,
}

#[derive(Debug)]
pub struct Graph {
    /// Keys are below this.
    pub keys: usize,
    pub constructors: Vec<Constructor>,
    /// The app's.
    pub inputs: Vec<Key>,
    pub scopes: Vec<Scope>,
}

/// Where a type comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    AppInput(usize),
    /// Of the first scope that has it. Others may too.
    ScopeInput {
        scope: usize,
        input: usize,
    },
    Constructor(usize),
}

/// Where a type is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    Parameter { constructor: usize, need: usize },
    Builds { scope: usize, entry: usize },
}

#[derive(Debug, PartialEq)]
pub enum Problem {
    Twice {
        key: Key,
        first: Source,
        second: Source,
    },
    /// Nothing provides the type, or nothing does in `scope`.
    Missing {
        key: Key,
        site: Site,
        scope: Option<usize>,
    },
    /// A value that is shared is taken by value.
    Moved {
        key: Key,
        site: Site,
    },
    /// Each constructor needs the next, and at `site` the last needs the first.
    Cycle {
        path: Vec<usize>,
        site: Site,
    },
    /// A singleton needs the scoped `key`, by way of these transients.
    Outlives {
        key: Key,
        through: Vec<usize>,
        site: Site,
    },
    /// Building this value takes more than [`MAX_TRANSIENTS`] transients.
    TooLarge {
        constructor: usize,
    },
}

/// There are plans even if there are problems. They then leave out what is at fault.
pub struct Solution {
    pub problems: Vec<Problem>,
    pub app: Plan,
    pub scopes: Vec<Plan>,
}

struct Solver<'a> {
    graph: &'a Graph,
    /// By key.
    sources: Vec<Option<Source>>,
    /// Needs that have a problem, and that later steps pass over.
    cut: HashSet<Site>,
    problems: Vec<Problem>,
}

impl Graph {
    pub fn solve(&self) -> Solution {
        let mut solver = Solver {
            graph: self,
            sources: vec![None; self.keys],
            cut: HashSet::new(),
            problems: Vec::new(),
        };
        solver.resolve();
        solver.check_needs();
        let order = solver.check_cycles();
        solver.check_lifecycles(&order);
        let app = solver.plan_app();
        let scopes = (0..self.scopes.len()).map(|scope| solver.plan_scope(scope, &app)).collect();
        Solution { problems: solver.problems, app, scopes }
    }
}

impl Solver<'_> {
    /// The constructor that a need leads to, unless the need is cut.
    fn follow(&self, constructor: usize, need: usize) -> Option<usize> {
        match self.sources[self.graph.constructors[constructor].needs[need].key] {
            Some(Source::Constructor(next))
                if !self.cut.contains(&Site::Parameter { constructor, need }) =>
            {
                Some(next)
            }
            _ => None,
        }
    }

    fn lifecycle(&self, constructor: usize) -> Lifecycle {
        self.graph.constructors[constructor].lifecycle
    }
}
