//! The graph of constructors: what provides what, what is wrong, and in which order to build.
//!
//! It knows nothing of tokens. Types are numbers, and so are constructors and scopes. Every walk
//! has a stack of its own, since a chain may be thousands of constructors long.

mod check;
mod parts;
mod plan;
mod solver;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

pub use self::parts::{Constructor, Graph, Key, Lifecycle, Need, Problem, Scope, Site, Source};
pub use self::plan::{MAX_TRANSIENTS, Plan, Step, Value};
use self::solver::Solver;

/// There are plans even if there are problems. They then leave out what is at fault.
pub struct Solution {
    pub problems: Vec<Problem>,
    pub app: Plan,
    pub scopes: Vec<Plan>,
    /// By key.
    pub sources: Vec<Option<Source>>,
    /// By key: for a view, the held value that it is a part of, and for any other, itself.
    pub wholes: Vec<Option<Key>>,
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
        let wholes = (0..self.keys).map(|key| solver.whole(key)).collect();
        Solution { problems: solver.problems, app, scopes, sources: solver.sources, wholes }
    }
}
