//! The state that the checks and the plans share.

use std::collections::HashSet;

use super::parts::{Graph, Key, Lifecycle, Problem, Site, Source};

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

    /// The value that `key` is a part of, through any views. `None` if one of them has a problem.
    pub fn whole(&self, mut key: Key) -> Option<Key> {
        while let Some(Source::Constructor(view)) = self.sources[key]
            && self.lifecycle(view) == Lifecycle::View
        {
            let is_cut = self.cut.contains(&Site::Parameter { constructor: view, need: 0 });
            key = self.graph.constructors[view].needs.first().filter(|_| !is_cut)?.key;
        }
        Some(key)
    }

    pub fn lifecycle(&self, constructor: usize) -> Lifecycle {
        self.graph.constructors[constructor].lifecycle
    }
}
