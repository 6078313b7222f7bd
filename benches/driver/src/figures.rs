//! Measured values, and the targets that they are held to.

use serde::{Deserialize, Serialize};

/// The rows of one run of one group.
#[derive(Serialize, Deserialize)]
pub struct Group {
    pub name: String,
    pub machine: String,
    pub rows: Vec<Row>,
}

/// One piece of work, done by entrait and by its peers.
#[derive(Serialize, Deserialize)]
pub struct Row {
    pub work: String,
    pub unit: Unit,
    pub rounds: usize,
    pub entrait: f64,
    pub peers: Vec<Peer>,
    /// The most that entrait's own value may be.
    pub limit: Option<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct Peer {
    pub name: String,
    pub value: f64,
    /// The median, over the rounds, of entrait's value divided by this peer's.
    pub ratio: f64,
    /// The most that the ratio may be.
    pub limit: Option<f64>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Unit {
    Nanoseconds,
    Seconds,
    Bytes,
    Mebibytes,
    Count,
}

impl Unit {
    pub fn show(self, value: f64) -> String {
        match self {
            Self::Nanoseconds if value < 10.0 => format!("{value:.2} ns"),
            Self::Nanoseconds if value >= 10_000.0 => format!("{:.0} µs", value / 1000.0),
            Self::Nanoseconds => format!("{value:.0} ns"),
            Self::Seconds => format!("{value:.2} s"),
            Self::Bytes => format!("{value:.0} bytes"),
            Self::Mebibytes => format!("{value:.0} MiB"),
            Self::Count => format!("{value:.0}"),
        }
    }
}

impl Row {
    /// A row from entrait's value in each round.
    pub fn new(work: impl Into<String>, unit: Unit, ours: &[f64], peers: Vec<Peer>) -> Self {
        let rounds = ours.len();
        let entrait = median(ours.to_vec());
        Self { work: work.into(), unit, rounds, entrait, peers, limit: None }
    }

    /// A count that should be zero.
    pub fn none_of(work: &str, count: f64) -> Self {
        Self::at_most(work, Unit::Count, count, 0.0)
    }

    /// A value that has a limit and no peer.
    pub fn at_most(work: &str, unit: Unit, value: f64, limit: f64) -> Self {
        Self { limit: Some(limit), ..Self::new(work, unit, &[value], Vec::new()) }
    }

    /// Whether its value, or a ratio to a peer, is above its limit.
    pub fn is_missed(&self) -> bool {
        let is_above = |value: f64, limit: Option<f64>| limit.is_some_and(|limit| value > limit);
        is_above(self.entrait, self.limit)
            || self.peers.iter().any(|it| is_above(it.ratio, it.limit))
    }
}

impl Peer {
    /// A peer from entrait's value and its own in each round.
    pub fn new(name: &str, ours: &[f64], theirs: &[f64]) -> Self {
        let ratio = median(ours.iter().zip(theirs).map(|(ours, theirs)| ours / theirs).collect());
        Self { name: name.into(), value: median(theirs.to_vec()), ratio, limit: None }
    }

    pub fn at_most(self, limit: f64) -> Self {
        Self { limit: Some(limit), ..self }
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    f64::midpoint(values[(values.len() - 1) / 2], values[values.len() / 2])
}
