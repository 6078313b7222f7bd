//! Which savepoints are on the server, and whether each can still be rolled back on its own.
//!
//! A nested transaction ends by setting its [`Fate`], which needs no await and so cannot be
//! cancelled. The server hears of it before the next statement.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fate {
    Kept,
    Dropped,
}

/// A nested transaction.
pub(crate) struct Level {
    number: u64,
    /// `None` directly inside the outermost transaction.
    parent: Option<Arc<Level>>,
    fate: OnceLock<Fate>,
}

impl Level {
    pub fn inside(parent: Option<Arc<Self>>) -> Arc<Self> {
        static LEVELS: AtomicU64 = AtomicU64::new(0);
        let number = LEVELS.fetch_add(1, Ordering::Relaxed);
        Arc::new(Self { number, parent, fate: OnceLock::new() })
    }

    pub fn name(&self) -> String {
        format!("entrait_{}", self.number)
    }

    /// The first fate stays.
    pub fn end(&self, fate: Fate) {
        self.fate.get_or_init(|| fate);
    }

    /// Whether it, or one around it, was dropped.
    pub fn is_dropped(&self) -> bool {
        self.fate() == Some(Fate::Dropped) || self.parent.as_ref().is_some_and(|it| it.is_dropped())
    }

    fn fate(&self) -> Option<Fate> {
        self.fate.get().copied()
    }

    /// Whether `inner` is this one, or is nested in it.
    fn contains(&self, inner: Option<&Self>) -> bool {
        let mut outwards = std::iter::successors(inner, |level| level.parent.as_deref());
        outwards.any(|level| level.number == self.number)
    }
}

struct Savepoint {
    level: Arc<Level>,
    /// Work that is not the level's own has come after it.
    is_mixed: bool,
}

/// Oldest first.
#[derive(Default)]
pub(crate) struct Savepoints(Vec<Savepoint>);

/// What to do about the levels that were dropped.
pub(crate) enum Undo {
    RollBackTo(String),
    Impossible,
}

impl Savepoints {
    pub fn push(&mut self, level: Arc<Level>) {
        self.0.push(Savepoint { level, is_mixed: false });
    }

    pub fn has(&self, level: &Level) -> bool {
        self.0.iter().any(|it| it.level.number == level.number)
    }

    /// Notes a statement of `level`, or of the outermost transaction.
    pub fn note_work(&mut self, level: Option<&Level>) {
        for savepoint in &mut self.0 {
            savepoint.is_mixed |= !savepoint.level.contains(level);
        }
    }

    /// Whether something that is nested in `level` has not ended.
    pub fn has_open_inside(&self, level: Option<&Level>) -> bool {
        let is_inside = |inner: &Level| level.is_none_or(|it| it.contains(inner.parent.as_deref()));
        self.0.iter().any(|it| it.level.fate().is_none() && is_inside(&it.level))
    }

    /// Forgets the oldest dropped level and all after it.
    pub fn take_dropped(&mut self) -> Option<Undo> {
        let oldest = self.0.iter().position(|it| it.level.fate() == Some(Fate::Dropped))?;
        let Savepoint { level, is_mixed } = self.0.drain(oldest..).next()?;
        Some(if is_mixed { Undo::Impossible } else { Undo::RollBackTo(level.name()) })
    }

    /// Forgets the kept levels that no open one comes after. Gives the name that releases them all.
    pub fn take_kept(&mut self) -> Option<String> {
        let kept = self.0.iter().rev().take_while(|it| it.level.fate() == Some(Fate::Kept)).count();
        self.0.drain(self.0.len() - kept..).next().map(|it| it.level.name())
    }
}
