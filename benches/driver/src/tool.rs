//! The group that measures `cargo entrait`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::bench::Bench;
use crate::figures::{Peer, Row, Unit};
use crate::generate::{self, Shape, Traits};
use crate::process::{interleave, output};

/// Both commands beside a check, each with the crate to compile anew and its dependencies built.
pub fn commands(bench: &Bench) -> Result<Vec<Row>> {
    let root = bench.tools.root.join("..");
    output(
        Command::new(env!("CARGO"))
            .args(["build", "--release", "-p", "cargo-entrait"])
            .current_dir(&root),
    )?;
    let mut rows = Vec::new();
    let mut limits = [3.0, 8.0];
    for (count, label, seconds) in [(1000, "1,000", 30), (10_000, "10,000", 0)] {
        let count = if bench.smoke { count / 50 } else { count };
        let (package, code) = package(bench, count)?;
        let command = |program: &Path, arguments: &[&str]| {
            let mut command = Command::new(program);
            command.args(arguments).current_dir(&package).env("CARGO_INCREMENTAL", "0");
            command
        };
        let tool = root.join("target/release/cargo-entrait");
        let found =
            command(&tool, &["unused"]).output()?.stdout.iter().filter(|it| **it == b'\n').count();
        ensure!(found == code.matches("Clone").count(), "`unused` found {found} bounds");
        // It exits with 1, since it finds something.
        let unused = command(
            Path::new("sh"),
            &["-c", r#""$0" unused; test $? = 1"#, &tool.to_string_lossy()],
        );
        let commands = [
            command(Path::new(env!("CARGO")), &["check", "--quiet"]),
            command(&tool, &["graph"]),
            unused,
        ];
        let budget = Duration::from_secs(if bench.smoke { 0 } else { seconds });
        let [check, graph, unused] =
            interleave(budget, commands, || Ok(fs::write(package.join("src/main.rs"), &code)?))?;
        for ((name, usage), limit) in
            [("graph", graph), ("unused", unused)].into_iter().zip(&mut limits)
        {
            let peer =
                Peer::new("`cargo check`", &usage.cpu_seconds, &check.cpu_seconds).at_most(*limit);
            // The larger crate is held to the ratio of the smaller.
            *limit = peer.ratio * 1.1;
            let work = format!("`cargo entrait {name}` on {label} functions");
            rows.push(Row::new(work, Unit::Seconds, &usage.cpu_seconds, vec![peer]));
        }
    }
    Ok(rows)
}

/// The sync functions of the group `check`. One in ten has a bound too many, and another one in ten
/// uses a bound in a way that only the compiler can see.
fn package(bench: &Bench, count: usize) -> Result<(PathBuf, String)> {
    let program = generate::program(Shape::Sync, count, Traits::Attribute);
    let vary = |(number, line): (usize, &str)| match (number / 2 % 10, line.split_once("{ deps.f"))
    {
        (0, Some(_)) => line.replace("&(impl ", "&(impl Clone + "),
        (1, Some((head, rest))) => {
            let (callee, rest) = rest.split_once('(').unwrap_or_default();
            format!("{head}{{ F{callee}::f{callee}(deps, {rest}")
        }
        _ => line.to_owned(),
    };
    let code = Vec::from_iter(program.lines().enumerate().map(vary)).join("\n");
    let package = bench.tools.root.join("target/generated/tool");
    let entrait = bench.tools.root.join("../entrait");
    fs::create_dir_all(package.join("src"))?;
    let manifest = format!(
        "[workspace]\n[package]\nname = 'layers'\nedition = '2024'\n[dependencies]\nentrait.path = {entrait:?}"
    );
    fs::write(package.join("Cargo.toml"), manifest)?;
    fs::write(package.join("src/main.rs"), "fn main() {}")?;
    output(
        Command::new(env!("CARGO"))
            .arg("check")
            .current_dir(&package)
            .env("CARGO_INCREMENTAL", "0"),
    )?;
    fs::write(package.join("src/main.rs"), &code)?;
    Ok((package, code))
}
