//! What a graph is made of, and what can be wrong with it.

/// A type.
pub type Key = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lifecycle {
    Singleton,
    Scoped,
    Transient,
    /// A part of the one value that it needs. It is read at each use, and never built.
    View,
}

#[derive(Clone, Copy, Debug)]
pub struct Need {
    pub key: Key,
    pub by_value: bool,
    /// A hook of the value needs it. It is built first, so that it is still there at the end.
    pub for_hook: bool,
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
    /// A hook or a view takes a transient, which nothing holds.
    Fleeting {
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
    /// Building this value takes more than `MAX_TRANSIENTS` transients.
    TooLarge {
        constructor: usize,
    },
}
