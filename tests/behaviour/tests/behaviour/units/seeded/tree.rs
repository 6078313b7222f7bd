//! What a seeded program does, and what can be seen of it afterwards.

use fastrand::Rng;

/// How many units may be open at once.
const DEPTH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// It retries once.
    Atomic,
    Audit,
}

/// A function that runs within a unit.
#[derive(Debug)]
pub struct Node {
    pub kind: Kind,
    pub body: Vec<Statement>,
    /// It returns `Err` at its end.
    pub refuses: bool,
}

#[derive(Debug)]
pub enum Statement {
    Write(u32),
    OnCommit(u32),
    /// With `?`.
    Call(Node),
    /// The caller goes on, whatever becomes of the call.
    Try(Node),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Done,
    Failed,
    Panicked,
    Cancelled,
}

/// The steps are each begin, nest, write and finish, counted as they are reached.
#[derive(Clone, Copy, Debug)]
pub struct Fault {
    pub step: usize,
    pub outcome: Outcome,
}

#[derive(Debug, PartialEq)]
pub struct Record {
    pub outcome: Outcome,
    pub steps: usize,
    pub stored: Vec<u32>,
    /// Each action that ran, and how many rows were stored by then.
    pub actions: Vec<(u32, usize)>,
    pub aborts: usize,
}

impl Record {
    pub const BLANK: Self = Self {
        outcome: Outcome::Done,
        steps: 0,
        stored: Vec::new(),
        actions: Vec::new(),
        aborts: 0,
    };

    /// Counts a step, and says how it goes.
    pub fn step(&mut self, fault: Option<Fault>) -> Outcome {
        self.steps += 1;
        fault.filter(|it| it.step + 1 == self.steps).map_or(Outcome::Done, |it| it.outcome)
    }
}

impl Node {
    pub fn random(rng: &mut Rng) -> Self {
        Self::grow(rng, DEPTH, &mut 0)
    }

    fn grow(rng: &mut Rng, depth: usize, last_id: &mut u32) -> Self {
        let length = rng.usize(1..=4);
        let statement = |_| {
            *last_id += 1;
            match rng.u8(..if depth > 1 { 6 } else { 3 }) {
                0 | 1 => Statement::Write(*last_id),
                2 => Statement::OnCommit(*last_id),
                3 => Statement::Call(Self::grow(rng, depth - 1, last_id)),
                _ => Statement::Try(Self::grow(rng, depth - 1, last_id)),
            }
        };
        let body = (0..length).map(statement).collect();
        let kind = if rng.u8(..3) == 0 { Kind::Audit } else { Kind::Atomic };
        Self { kind, body, refuses: rng.u8(..6) == 0 }
    }
}
