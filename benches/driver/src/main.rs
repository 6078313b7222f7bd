//! Runs the benchmarks and writes their figures into the manual. Start it with `benches/run`.

mod assembly;
mod bench;
mod chart;
mod compile_time;
mod figures;
mod generate;
mod layered;
mod page;
mod process;
mod rebuild;
mod run_time;
mod service;
mod sql;
mod tool;
mod toolchain;
mod wrappers;

use std::time::Instant;
use std::{env, fs};

use anyhow::{Result, ensure};

use bench::Bench;
use figures::{Group, Row};
use toolchain::Toolchain;

type Measure = fn(&Bench) -> Result<Vec<Row>>;

const GROUPS: [(&str, Measure); 12] = [
    ("runtime", run_time::static_paths),
    ("overrides", run_time::overrides),
    ("wrappers", wrappers::calls),
    ("sql", sql::units),
    ("check", compile_time::check),
    ("cold", compile_time::cold),
    ("test", compile_time::test_build),
    ("blueprint", compile_time::blueprint),
    ("within", compile_time::within),
    ("ports", compile_time::ports),
    ("rebuild", rebuild::service),
    ("tool", tool::commands),
];

/// Fails if a row that does not depend on time is above its limit.
fn check_exact_rows() -> Result<()> {
    let bench = Bench { tools: Toolchain::find()?, smoke: false };
    let mut rows = run_time::exact(&bench)?;
    rows.extend(wrappers::exact(&bench)?);
    rows.push(rebuild::exact(&bench)?);
    println!("{}", page::table(&rows));
    let missed = rows.iter().filter(|it| it.is_missed()).count();
    ensure!(missed == 0, "{missed} of these rows are above their limits");
    Ok(())
}

fn main() -> Result<()> {
    if env::args().skip(1).eq(["--exact"]) {
        return check_exact_rows();
    }
    let (smoke, chosen): (Vec<_>, Vec<_>) = env::args().skip(1).partition(|it| it == "--smoke");
    let names = GROUPS.map(|(name, _)| name);
    for name in &chosen {
        ensure!(names.contains(&name.as_str()), "no group `{name}`: use {}", names.join(", "));
    }
    let bench = Bench { tools: Toolchain::find()?, smoke: !smoke.is_empty() };
    let machine = bench.tools.describe_machine()?;

    // The groups that are not run keep their last figures.
    let store = bench.tools.root.join("figures.json");
    let mut groups: Vec<Group> =
        if store.exists() { serde_json::from_slice(&fs::read(&store)?)? } else { Vec::new() };
    for (name, measure) in GROUPS {
        if !chosen.is_empty() && !chosen.iter().any(|it| it == name) {
            continue;
        }
        let start = Instant::now();
        let rows = measure(&bench)?;
        println!("{name}, {:.0?}\n{}", start.elapsed(), page::table(&rows));
        if !bench.smoke {
            groups.retain(|it| it.name != name);
            groups.push(Group { name: name.into(), machine: machine.clone(), rows });
            groups.sort_by_key(|group| names.iter().position(|it| *it == group.name));
            fs::write(&store, serde_json::to_string_pretty(&groups)? + "\n")?;
            page::rewrite(&bench.tools.root.join("../docs"), &groups)?;
        }
    }
    Ok(())
}
