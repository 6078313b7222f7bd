//! The group that measures entrait-sqlx on real servers.

use std::process::Command;

use anyhow::Result;

use crate::bench::Bench;
use crate::figures::{Peer, Row, Unit};
use crate::process::output;

/// A unit of three statements, on each server.
pub fn units(bench: &Bench) -> Result<Vec<Row>> {
    let rounds = if bench.smoke { 1 } else { 21 };
    let mut command = Command::new(bench.tools.root.join("../.ci/postgres"));
    command.args([env!("CARGO"), "run", "--quiet", "--locked", "--release", "-p", "bench-sql"]);
    command.arg("--manifest-path").arg(bench.tools.root.join("Cargo.toml"));
    let printed = output(command.arg("--").arg(rounds.to_string()))?;

    let mut rows = Vec::new();
    for (id, server) in [("sqlite ", "SQLite"), ("postgres ", "PostgreSQL")] {
        let mut ours = Vec::new();
        let mut theirs = Vec::new();
        for (one, other) in printed.lines().filter_map(|it| it.strip_prefix(id)?.split_once(' ')) {
            ours.push(one.parse()?);
            theirs.push(other.parse()?);
        }
        let peers = vec![Peer::new("plain sqlx", &ours, &theirs).at_most(1.05)];
        let work = format!("A unit of three statements on {server}");
        rows.push(Row::new(work, Unit::Nanoseconds, &ours, peers));
    }
    Ok(rows)
}
