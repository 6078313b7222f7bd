//! The group that measures wrappers and observers.

use anyhow::{Result, ensure};

use crate::assembly;
use crate::bench::Bench;
use crate::figures::{Peer, Row, Unit};
use crate::process::output;

/// Machine code and allocations.
pub fn exact(bench: &Bench) -> Result<Vec<Row>> {
    let (bare, layered) = assembly::wrapped_ports(&bench.tools)?;
    let counts =
        output(bench.tools.cargo("run", "bench-wrappers", "").args(["--bin", "allocations"]))?;
    let mut rows = vec![
        Row::none_of("Instructions in a port's call that differ from a trait's", bare as f64),
        Row::none_of("The same, under idle wrappers and observers", layered as f64),
        Row::none_of("Allocations that those add, sync and async", values(&counts, "native")?[0]),
    ];
    for (id, work, limit) in [
        ("passed", "With `async_trait`: an observer, or a method left out", 1.0),
        ("written", "With `async_trait`: a wrapper's own method", 3.0),
    ] {
        rows.push(Row::at_most(work, Unit::Count, values(&counts, id)?[0], limit));
    }
    Ok(rows)
}

/// The same, and the time of `Spans`.
pub fn calls(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = exact(bench)?;

    // A process for each round, as in the group `runtime`.
    let rounds = if bench.smoke { 1 } else { 11 };
    let times: String = (0..rounds).map(|_| run(bench, "spans")).collect::<Result<_>>()?;
    for (id, work) in [("registry", "`Spans`, bare registry"), ("fmt", "`Spans`, `fmt` subscriber")]
    {
        let ours = values(&times, &format!("{id}-spans"))?;
        let mut peers = Vec::new();
        for (peer, name) in [("arguments", "`#[instrument]`"), ("skip_all", "with `skip_all`")] {
            let theirs = values(&times, &format!("{id}-{peer}"))?;
            peers.push(Peer::new(name, &ours, &theirs).at_most(1.1));
        }
        rows.push(Row::new(work, Unit::Nanoseconds, &ours, peers));
    }
    Ok(rows)
}

fn run(bench: &Bench, program: &str) -> Result<String> {
    output(bench.tools.cargo("run", "bench-wrappers", "").args(["--release", "--bin", program]))
}

/// The numbers on the lines that start with `name`.
fn values(printed: &str, name: &str) -> Result<Vec<f64>> {
    let numbers = printed.lines().filter_map(|it| it.strip_prefix(name)?.strip_prefix(' '));
    let values: Vec<f64> = numbers.map(str::parse).collect::<Result<_, _>>()?;
    ensure!(!values.is_empty(), "no value was printed for `{name}`");
    Ok(values)
}
