//! What a text of SQL would do to a transaction, read from its keywords before it is sent.
//!
//! Asking the server would take a round trip, and would come too late for a `COMMIT`. A parser
//! would refuse the syntax that it does not know, so a backend finds only words and ends of
//! statements.

/// What holds of at least one statement of a text.
#[derive(Clone, Copy, Default)]
pub struct Script {
    pub opens_transaction: bool,
    pub ends_transaction: bool,
    /// The server commits before it, as MySQL does before DDL.
    pub commits_implicitly: bool,
    /// The text does not show whether it does.
    pub may_commit: bool,
    /// It asks for one snapshot for the whole transaction, which the first query takes.
    pub asks_for_snapshot: bool,
    pub is_query: bool,
    pub copies: bool,
    pub writes: bool,
    pub has_returning: bool,
    /// It comes after another.
    pub has_several: bool,
}

impl Script {
    /// For what is sent where we cannot read it.
    pub fn unknown() -> Self {
        Self { is_query: true, writes: true, ..Self::default() }
    }

    /// Whether work may be undone or left out after the first row has come.
    pub fn must_run_to_its_end(self) -> bool {
        self.opens_transaction || (self.writes && (self.has_returning || self.has_several))
    }
}
