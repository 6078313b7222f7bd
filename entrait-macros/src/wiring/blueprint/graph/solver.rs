//! The state that the checks and the plans share.

use std::collections::HashSet;

use super::parts::{Graph, Lifecycle, Problem, Site, Source};

pub struct Solver<'a> {
    pub graph: &'a Graph,
    /// By key.
    pub sources: Vec<Option<Source>>,
    /// Needs that have a problem, and that later steps pass over.
    pub cut: HashSet<Site>,
    pub problems: Vec<Problem>,
}

impl Solver<'_> {
    /// The constructor that a need leads to, unless the need is cut.
    pub fn follow(&self, constructor: usize, need: usize) -> Option<usize> {
        match self.sources[self.graph.constructors[constructor].needs[need].key] {
            Some(Source::Constructor(next))
                if !self.cut.contains(&Site::Parameter { constructor, need }) =>
            {
                Some(next)
            }
            _ => None,
        }
    }

    pub fn lifecycle(&self, constructor: usize) -> Lifecycle {
        self.graph.constructors[constructor].lifecycle
    }
}
