//! `cargo entrait unused`
//!
//! [`functions`] finds the bounds in each [`source`], and [`called`] sets aside those that are
//! plainly used. [`search`] removes the rest in a [`mirror`] of the workspace, and asks the compiler.
//! What it finds must also pass the other [`builds`], which [`confirm`] compiles. For the code that
//! none of those compiles, [`conditions`] goes by names.

mod builds;
mod called;
mod comments;
mod conditions;
mod confirm;
mod contacts;
mod edit;
mod fix;
mod functions;
mod mirror;
mod outline;
mod replace;
mod search;
mod source;
mod vcs;

use std::io::Write;
use std::process::ExitCode;

use anyhow::Result;
use indicatif::ProgressBar;

use self::builds::Builds;
use self::mirror::Mirror;
use self::source::Sources;
use crate::build::Workspace;
use crate::cli;

pub fn run(options: &cli::Unused, progress: &ProgressBar) -> Result<ExitCode> {
    let workspace = Workspace::open(&options.selection)?;
    let mut guard = vcs::Guard::new(options);
    if options.fix {
        guard.check(&workspace.root().join("Cargo.toml"))?;
    }
    let units = workspace.units(&options.selection, progress)?;
    let selected = Vec::from_iter(units.iter().map(|it| it.invocation.clone()));
    let mut sources = Sources::read(&selected)?;
    let mirror = Mirror::new(&selected, &sources)?;
    let mut removed = search::unused_bounds(&units, &sources, mirror, progress)?;
    let mut warnings = Vec::new();
    // Other builds can only save a bound, so a workspace with none to lose is spared them.
    if !removed.is_empty() {
        let builds = Builds::run(&workspace, &options.selection, progress)?;
        removed = confirm::in_other_builds(&builds, selected, &mut sources, removed, progress)?;
        warnings = builds.warnings();
        if options.fix && !removed.is_empty() {
            let changes = fix::changes(&sources, &removed);
            changes.iter().try_for_each(|it| guard.check(it.path))?;
            fix::apply(&builds, &changes, progress)?;
        }
    }
    progress.finish_and_clear();
    warnings.iter().for_each(|it| eprintln!("warning: {it}"));

    let mut found: Vec<_> =
        removed.iter().map(|id| sources.describe(*id, workspace.root())).collect();
    found.sort();
    let lines: String = found
        .iter()
        .map(|(file, line, column, text)| format!("{file}:{line}:{column}: {text}\n"))
        .collect();
    // A reader that has gone away changes nothing of the outcome.
    let _ = std::io::stdout().write_all(lines.as_bytes());
    if options.fix && !removed.is_empty() {
        eprintln!("removed {} bound{}", removed.len(), if removed.len() == 1 { "" } else { "s" });
    }
    Ok(if removed.is_empty() || options.fix { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
