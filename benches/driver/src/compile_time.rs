//! The groups that measure the compiler.

use std::fs;
use std::process::Command;
use std::time::Duration;

use anyhow::{Result, ensure};

use crate::bench::Bench;
use crate::figures::{Peer, Row, Unit};
use crate::generate::{self, Shape, Traits};
use crate::process::{Usage, interleave};
use crate::service;
use crate::toolchain::Toolchain;

/// The rows that the chart shows.
pub const HEADLINES: [&str; 2] =
    ["Type-check 1,000 functions, sync", "Type-check 1,000 functions, async"];

/// How much the ratio to hand-written traits may grow in a larger crate.
const GROWTH: f64 = 1.1;

/// Type-checking generated crates.
pub fn check(bench: &Bench) -> Result<Vec<Row>> {
    let tools = &bench.tools;
    let current = tools.entrait("bench-current", "")?;
    let previous = tools.entrait("bench-previous", "")?;
    let sources = |name: &str, shape, count| -> Result<_> {
        let code = |traits| generate::program(shape, size(bench, count), traits);
        let by_hand = tools.source(&format!("{name}_by_hand"), &code(Traits::ByHand))?;
        Ok((tools.source(name, &code(Traits::Attribute))?, by_hand))
    };
    let headline = |work, name, shape, seconds, limit| -> Result<_> {
        let (source, by_hand) = sources(name, shape, 1000)?;
        let crates = [(&source, &current), (&by_hand, &current), (&source, &previous)];
        let commands = crates.map(|(source, entrait)| tools.check(source, entrait));
        let [ours, hand, old] = measure(bench, seconds, commands)?;
        let peers = [("by hand", &hand, Some(1.1)), ("entrait 0.7.1", &old, Some(limit))];
        Ok((time(work, &ours, &peers), ours, hand))
    };

    let (sync, ours, hand) = headline(HEADLINES[0], "sync", Shape::Sync, 75, 0.95)?;
    let sync_memory = memory(HEADLINES[0], &ours, &[("by hand", &hand, None)]);
    let [time_limit, memory_limit] = [&sync, &sync_memory].map(|it| it.peers[0].ratio * GROWTH);
    let (asynchronous, ..) = headline(HEADLINES[1], "asynchronous", Shape::Async, 110, 0.8)?;
    let code = |traits| generate::program(Shape::Sync, size(bench, 1000), traits);
    let crates = [
        (tools.source("written_out", &code(Traits::WrittenOut))?, &current),
        (tools.source("sync", &code(Traits::Attribute))?, &previous),
    ];
    let [floor, old] =
        measure(bench, 25, crates.map(|(source, entrait)| tools.check(&source, entrait)))?;
    let floor = time(
        "The same, with the expansion written out and no macro",
        &floor,
        &[("entrait 0.7.1", &old, None)],
    );
    let mut rows = vec![sync, sync_memory, floor, asynchronous];

    for (work, name, shape, count, seconds) in [
        ("Type-check 10,000 functions, sync", "large", Shape::Sync, 10_000, 130),
        ("Type-check one module of 2,000 functions", "module", Shape::Module, 2000, 30),
    ] {
        let (source, by_hand) = sources(name, shape, count)?;
        let commands = [source, by_hand].map(|it| tools.check(&it, &current));
        let [ours, hand] = measure(bench, seconds, commands)?;
        rows.push(time(work, &ours, &[("by hand", &hand, Some(time_limit))]));
        rows.push(memory(work, &ours, &[("by hand", &hand, Some(memory_limit))]));
    }
    Ok(rows)
}

/// Building entrait and its dependencies from nothing.
pub fn cold(bench: &Bench) -> Result<Vec<Row>> {
    let commands = ["bench-current", "bench-previous"].map(|package| {
        let mut command = bench.tools.cargo("build", package, "");
        command.env("CARGO_INCREMENTAL", "0").arg("--target-dir").arg(&bench.tools.out);
        command
    });
    let [ours, old] = measure(bench, 75, commands)?;
    let wall = Peer::new("entrait 0.7.1", &ours.wall_seconds, &old.wall_seconds).at_most(1.4);
    let files = feature_files(&bench.tools)? as f64;
    Ok(vec![
        time("Cold build, default features", &ours, &[("entrait 0.7.1", &old, Some(1.4))]),
        Row::new("Cold build, wall time", Unit::Seconds, &ours.wall_seconds, vec![wall]),
        Row::none_of("Source files compiled for features that are off", files),
    ])
}

/// How many files of a build without features are, or are inside, a module named after one.
fn feature_files(tools: &Toolchain) -> Result<usize> {
    const MODULES: [&str; 8] =
        ["blueprint", "erase", "overrides", "scopes", "scoped", "units", "unimock", "wiring"];
    let is_optional = |file: &&str| file.split(['/', '.']).any(|it| MODULES.contains(&it));
    let mut count = 0;
    for list in tools.source_lists("bench-current")? {
        let list = fs::read_to_string(list)?;
        let files = list.lines().filter_map(|it| it.strip_suffix(".rs:")?.rsplit_once("/src/"));
        let files: Vec<_> = files.map(|(_, file)| file).collect();
        ensure!(!files.is_empty(), "rustc listed no source files");
        count += files.into_iter().filter(is_optional).count();
    }
    Ok(count)
}

/// What mocks and overrides add to building and linking tests.
pub fn test_build(bench: &Bench) -> Result<Vec<Row>> {
    let tools = &bench.tools;
    let count = if bench.smoke { 10 } else { 300 };
    let program = |options: fn(usize) -> String| service::program(count, options, "Impl::new(())");
    let plain = tools.source("service", &program(|_| String::new()))?;
    let mocked = tools.source("mocked", &program(|it| format!(", mock_api = Mock{it}")))?;
    let by_hand = tools.source("overrides_by_hand", &service::overrides_by_hand(count))?;
    let builds = [
        (&plain, tools.entrait("bench-current", "")?),
        (&plain, tools.entrait("bench-current", "overrides")?),
        (&by_hand, tools.entrait("bench-current", "overrides")?),
        (&mocked, tools.entrait("bench-current", "unimock")?),
        (&mocked, tools.entrait("bench-previous", "unimock")?),
    ];
    let commands = builds.map(|(source, entrait)| tools.rustc_dev(source, &entrait, &["--test"]));
    let [off, overridden, floor, ours, old] = measure(bench, 240, commands)?;
    let peers = [("entrait 0.7.1 with its mocks", &old, Some(0.8)), ("off", &off, None)];
    Ok(vec![
        time("Test build of 300 async functions, `unimock` on", &ours, &peers),
        time("The same, `overrides` on", &overridden, &[("off", &off, Some(1.4))]),
        time(
            "The same, with the least expansion for overrides, by hand",
            &floor,
            &[("off", &off, None)],
        ),
    ])
}

/// Expanding and type-checking a large blueprint.
pub fn blueprint(bench: &Bench) -> Result<Vec<Row>> {
    let tools = &bench.tools;
    let entrait = tools.entrait("bench-current", "wiring")?;
    let source = tools.source("blueprint", &generate::blueprint(size(bench, 500), true))?;
    let bare = tools.source("constructors", &generate::blueprint(size(bench, 500), false))?;
    // To list a crate's source files, rustc expands its macros and then stops.
    let expand = |source| tools.rustc_dev(source, &entrait, &["--emit=dep-info"]);
    let check = |source| tools.check(source, &entrait);
    let [expanded, bare_expanded, checked, bare_checked] =
        measure(bench, 6, [expand(&source), expand(&bare), check(&source), check(&bare)])?;
    let row = |work, ours, bare| time(work, ours, &[("the constructors alone", bare, None)]);
    Ok(vec![
        row("Expand a blueprint of 500 constructors", &expanded, &bare_expanded),
        row("Type-check that blueprint", &checked, &bare_checked),
    ])
}

/// What the option `within` adds to type-checking.
pub fn within(bench: &Bench) -> Result<Vec<Row>> {
    let tools = &bench.tools;
    let count = if bench.smoke { 10 } else { 200 };
    let entrait = tools.entrait("bench-current", "wiring")?;
    let sources = [
        tools.source("within", &service::with_unit(count, true))?,
        tools.source("without", &service::with_unit(count, false))?,
    ];
    let [on, off] = measure(bench, 20, sources.map(|it| tools.check(&it, &entrait)))?;
    Ok(vec![time(
        "Type-check 200 `within` functions",
        &on,
        &[("without the option", &off, Some(2.0))],
    )])
}

/// Type-checking ports that could be wrapped, and are not.
pub fn ports(bench: &Bench) -> Result<Vec<Row>> {
    let tools = &bench.tools;
    let entrait = tools.entrait("bench-current", "wiring")?;
    let sources = [
        tools.source("ports", &generate::ports(size(bench, 300), true))?,
        tools.source("ports_by_hand", &generate::ports(size(bench, 300), false))?,
    ];
    let [ours, hand] = measure(bench, 70, sources.map(|it| tools.check(&it, &entrait)))?;
    let peers = [("plain traits", &hand, None)];
    Ok(vec![time("Type-check 300 ports, none wrapped", &ours, &peers)])
}

fn size(bench: &Bench, count: usize) -> usize {
    if bench.smoke { count / 50 } else { count }
}

fn measure<const N: usize>(
    bench: &Bench,
    seconds: u64,
    commands: [Command; N],
) -> Result<[Usage; N]> {
    let budget = Duration::from_secs(if bench.smoke { 0 } else { seconds });
    interleave(budget, commands, || bench.tools.clear_out())
}

/// Each peer's name, its usage, and the most that entrait's ratio to it may be.
type Peers<'a> = [(&'a str, &'a Usage, Option<f64>)];

fn time(work: &str, ours: &Usage, peers: &Peers) -> Row {
    row(work, Unit::Seconds, |it| &it.cpu_seconds, ours, peers)
}

fn memory(work: &str, ours: &Usage, peers: &Peers) -> Row {
    row(&format!("{work}: peak memory"), Unit::Mebibytes, |it| &it.peak_mebibytes, ours, peers)
}

fn row(work: &str, unit: Unit, of: fn(&Usage) -> &[f64], ours: &Usage, peers: &Peers) -> Row {
    let peer = |&(name, theirs, limit)| Peer { limit, ..Peer::new(name, of(ours), of(theirs)) };
    Row::new(work, unit, of(ours), peers.iter().map(peer).collect())
}
