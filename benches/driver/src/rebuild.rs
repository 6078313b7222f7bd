//! The group that builds and rebuilds a service with `erase`, without it, and on `Arc<dyn Trait>`.

use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result};

use crate::assembly;
use crate::bench::Bench;
use crate::figures::{Peer, Row, Unit};
use crate::layered::{EDITED, FUNCTIONS_PER_MODULE, LAYERS, Service, Style};
use crate::process::{interleave, output};

const STYLES: [(Style, &str); 3] =
    [(Style::Erased, "erased"), (Style::Objects, "objects"), (Style::Static, "static")];

pub fn service(bench: &Bench) -> Result<Vec<Row>> {
    let modules = if bench.smoke { 3 } else { 15 };
    let budget = |seconds| Duration::from_secs(if bench.smoke { 0 } else { seconds });
    let folders = STYLES.map(|(_, name)| bench.tools.root.join("target/rebuild").join(name));
    for ((style, _), folder) in STYLES.into_iter().zip(&folders) {
        write(bench, &Service { style, modules }, folder)?;
        output(build(folder).args(["-p", "store"]))?;
    }
    let builds = || folders.each_ref().map(|it| build(it));
    let forget = || folders.iter().try_for_each(|it| forget_own_crates(it));
    let first = interleave(budget(130), builds(), forget)?;

    // Each round undid the builds before it.
    let mut sizes = Vec::new();
    for folder in &folders {
        output(&mut build(folder))?;
        let binary = folder.join("target/debug/server");
        output(&mut Command::new(&binary))?;
        sizes.push([fs::metadata(binary)?.len() as f64 / f64::from(1 << 20)]);
    }
    let count = LAYERS * modules * FUNCTIONS_PER_MODULE;
    let work = format!("With `erase`: first debug build of {count} functions");
    let mut rows = vec![
        row(&work, Unit::Seconds, first.each_ref().map(|it| &it.cpu_seconds[..]), 1.5),
        row(
            "Its peak memory",
            Unit::Mebibytes,
            first.each_ref().map(|it| &it.peak_mebibytes[..]),
            1.5,
        ),
        row("Its binary", Unit::Mebibytes, [0, 1, 2].map(|it| &sizes[it][..]), 1.5),
    ];

    let number = Cell::new(100_000);
    for (place, file, limit) in [
        ("the lowest layer", "layer0/src/lib.rs".to_owned(), 1.3),
        ("the top layer", format!("layer{}/src/lib.rs", LAYERS - 1), 1.3),
        ("the server", "server/src/main.rs".to_owned(), 1.5),
    ] {
        let usages = interleave(budget(25), builds(), || {
            number.set(number.get() + 1);
            folders.iter().try_for_each(|it| edit(&it.join(&file), number.get()))
        })?;
        let seconds = usages.each_ref().map(|it| &it.cpu_seconds[..]);
        rows.push(row(&format!("Rebuild after an edit in {place}"), Unit::Seconds, seconds, limit));
        folders.iter().try_for_each(|it| output(&mut build(it)).map(drop))?;
    }
    rows.push(exact(bench)?);
    Ok(rows)
}

/// The machine code.
pub fn exact(bench: &Bench) -> Result<Row> {
    let differing = assembly::erased(&bench.tools)? as f64;
    Ok(Row::none_of("Instructions that `erase` changes in a release build", differing))
}

/// The values are in the order of [`STYLES`].
fn row(work: &str, unit: Unit, [erased, objects, plain]: [&[f64]; 3], limit: f64) -> Row {
    let objects = Peer::new("`Arc<dyn Trait>`", erased, objects).at_most(limit);
    Row::new(work, unit, erased, vec![objects, Peer::new("without `erase`", erased, plain)])
}

fn write(bench: &Bench, service: &Service, folder: &Path) -> Result<()> {
    for (name, text) in service.files(&bench.tools.root.join("../entrait")) {
        let file = folder.join(name);
        fs::create_dir_all(file.parent().context("no folder")?)?;
        fs::write(file, text)?;
    }
    Ok(())
}

fn build(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).args(["build", "--quiet"]);
    command
}

/// Makes the next build compile the service from nothing, but not its dependencies.
fn forget_own_crates(folder: &Path) -> Result<()> {
    let caches = folder.join("target/debug/incremental");
    if caches.exists() {
        fs::remove_dir_all(caches)?;
    }
    let lowest = folder.join("store/src/lib.rs");
    Ok(fs::write(&lowest, fs::read(&lowest)?)?)
}

/// Changes one number in a function's body.
fn edit(file: &Path, number: u32) -> Result<()> {
    let text = fs::read_to_string(file)?;
    let (before, rest) = text.split_once(EDITED).context("the file has no line to edit")?;
    let (_, after) = rest.split_once(';').context("the line does not end")?;
    Ok(fs::write(file, format!("{before}{EDITED}{number};{after}"))?)
}
