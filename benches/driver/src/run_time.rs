//! The groups that measure running programs.

use std::collections::HashMap;
use std::fs;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::assembly;
use crate::bench::Bench;
use crate::figures::{Peer, Row, Unit};
use crate::process::output;

/// The row that the chart shows.
pub const HEADLINE: &str = "A call through 3 layers";

/// Calls, futures, contexts and scopes, with `overrides` off.
pub fn static_paths(bench: &Bench) -> Result<Vec<Row>> {
    let times = Times::measure(bench, "static_paths", "")?;
    let mut rows = Vec::new();
    for (work, id) in [(HEADLINE, "call_3"), ("A call through 8 layers", "call_8")] {
        let peers = [
            ("plain functions", &*format!("{id}-plain"), None),
            ("entrait 0.7.1", &format!("{id}-previous"), None),
            ("shaku", &format!("{id}-shaku"), None),
            ("clients", &format!("{id}-clients"), None),
        ];
        rows.push(times.row(work, id, &peers)?);
    }
    rows.push(times.row(
        "A call through `OneOf`",
        "one_of",
        &[("a `match` by hand", "one_of-hand", Some(1.1))],
    )?);

    for (work, id, limit) in [("by value", "by_value", 1.1), ("in place", "in_place", 1.5)] {
        let peers = [
            ("certain-map", &*format!("{id}-certain"), Some(limit)),
            ("`http::Extensions`", "extensions", None),
        ];
        rows.push(times.row(&format!("Set and read two context values, {work}"), id, &peers)?);
    }
    let peers = [("by hand", "scope-hand", Some(1.1)), ("shaku providers", "scope-shaku", None)];
    rows.push(times.row("Enter a blueprint scope of three values", "scope", &peers)?);
    let peers = [("by hand", "unit-hand", Some(1.1))];
    rows.push(times.row("An async unit of work: begin, call and commit", "unit", &peers)?);
    rows.extend(exact(bench)?);
    Ok(rows)
}

/// Calls with `overrides` on.
pub fn overrides(bench: &Bench) -> Result<Vec<Row>> {
    let times = Times::measure(bench, "overrides", "overrides")?;
    let cases = [
        ("nothing overridden", "idle", 0.1),
        ("one method overridden", "one", 1.0),
        ("one method overridden, 2 threads", "threads", 1.0),
    ];
    let rows = cases.map(|(case, id, limit)| {
        let peers = [("clients", &*format!("{id}-clients"), Some(limit))];
        times.row(&format!("`overrides` on, 3 layers, {case}"), id, &peers)
    });
    rows.into_iter().collect()
}

/// Machine code, sizes and allocations.
pub fn exact(bench: &Bench) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let differing = assembly::differing_instructions(&bench.tools)? as f64;
    rows.push(Row::none_of(
        "Instructions in calls through 3 and 8 layers that differ from plain",
        differing,
    ));

    let (differing, branches) = assembly::provided_values(&bench.tools)?;
    rows.push(Row::none_of(
        "Instructions in a call to a provided value that differ from a call on the field",
        differing as f64,
    ));
    rows.push(Row::none_of(
        "The same, where the app and the scope both provide the port",
        assembly::innermost_adapter(&bench.tools)? as f64,
    ));
    rows.push(Row::at_most(
        "Branches in a call through `OneOf`",
        Unit::Count,
        branches as f64,
        1.0,
    ));

    let printed = output(bench.tools.cargo("run", "bench-runtime", "").args(["--bin", "exact"]))?;
    let values: HashMap<_, _> = printed.lines().filter_map(|it| it.split_once(' ')).collect();
    let value = |name| -> Result<f64> { Ok(values.get(name).context(name)?.parse()?) };
    let ours = [value("future-entrait")?];
    let peers = vec![
        Peer::new("plain functions", &ours, &[value("future-plain")?]).at_most(1.1),
        Peer::new("entrait 0.7.1", &ours, &[value("future-previous")?]),
    ];
    rows.extend([
        Row::new("Future of 8 async layers passing 256 bytes", Unit::Bytes, &ours, peers),
        Row::at_most("Future of the async unit of work", Unit::Bytes, value("future-unit")?, 128.0),
        Row::none_of(
            "Allocations in the calls, the future, `OneOf`, the contexts, and units that nest and retry",
            value("allocations")?,
        ),
    ]);
    Ok(rows)
}

fn run(bench: &Bench, program: &str, features: &str, arguments: &[String]) -> Result<String> {
    let mut command = bench.tools.cargo("run", "bench-runtime", features);
    command.args(["--release", "--bin", program, "--"]).args(arguments);
    // Left to chance, alignment alone moves a 1 ns function by more than the targets allow.
    command.env("RUSTFLAGS", "-Cllvm-args=-align-all-functions=6");
    output(command.env("CRITERION_HOME", &bench.tools.out))
}

/// The estimates that a run of a criterion program left on disk.
struct Times<'a> {
    bench: &'a Bench,
    rounds: usize,
}

impl<'a> Times<'a> {
    fn measure(bench: &'a Bench, program: &str, features: &str) -> Result<Self> {
        let rounds = if bench.smoke { 1 } else { 11 };
        bench.tools.clear_out()?;
        // A process for each round: where its stack happens to lie can move a time by a fifth.
        for round in 0..rounds {
            run(bench, program, features, &[round.to_string()])?;
        }
        Ok(Self { bench, rounds })
    }

    /// Each peer is its name, its benchmark, and the most that entrait's ratio to it may be.
    fn row(&self, work: &str, id: &str, peers: &[(&str, &str, Option<f64>)]) -> Result<Row> {
        let ours = self.nanoseconds(&format!("{id}-entrait"))?;
        let peers = peers.iter().map(|&(name, id, limit)| {
            Ok(Peer { limit, ..Peer::new(name, &ours, &self.nanoseconds(id)?) })
        });
        Ok(Row::new(work, Unit::Nanoseconds, &ours, peers.collect::<Result<_>>()?))
    }

    fn nanoseconds(&self, id: &str) -> Result<Vec<f64>> {
        let estimate = |round| {
            let file = self.bench.tools.out.join(format!("{id}.{round}/new/estimates.json"));
            let json = fs::read(&file).with_context(|| file.display().to_string())?;
            let estimates: Value = serde_json::from_slice(&json)?;
            estimates["median"]["point_estimate"].as_f64().context("criterion gave no median")
        };
        (0..self.rounds).map(estimate).collect()
    }
}
