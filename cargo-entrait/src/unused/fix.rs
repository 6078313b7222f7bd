//! `--fix`: edits the user's files, and puts them back unless the workspace still compiles.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, anyhow, bail, ensure};
use indicatif::ProgressBar;
use signal_hook::consts;

use super::edit;
use super::source::{Removed, Sources};
use crate::build::{self, Workspace};
use crate::cli::Selection;

/// One file's text, before and after.
pub struct Change<'a> {
    pub path: &'a Path,
    old: &'a str,
    new: String,
}

pub fn changes<'a>(sources: &'a Sources, removed: &Removed) -> Vec<Change<'a>> {
    let mut changes = Vec::new();
    for (file, source) in sources.all.iter().enumerate() {
        let edits = sources.edits(file, removed);
        if !edits.is_empty() {
            let new = edit::apply(&source.text, &edits);
            changes.push(Change { path: &source.path, old: &source.text, new });
        }
    }
    changes
}

pub fn apply(
    workspace: &Workspace,
    selection: &Selection,
    changes: &[Change],
    progress: &ProgressBar,
) -> Result<()> {
    // The tests and the other packages must go on compiling too, if they do now.
    let mut check = workspace.cargo_check(&Selection { package: Vec::new(), ..selection.clone() });
    if build::run(check.arg("--all-targets"), progress)?.is_err() {
        check = workspace.cargo_check(selection);
    }
    let is_interrupted = defer_signals()?;
    let mut written = Vec::new();
    let outcome = edit_and_check(changes, &mut written, &mut check, progress);
    let why = match outcome {
        _ if is_interrupted.load(Ordering::SeqCst) => anyhow!("it was interrupted"),
        Err(why) => why,
        Ok(()) => return Ok(()),
    };
    let mut failures = Vec::new();
    for Change { path, old, new } in written {
        if let Err(error) = replace(path, new, old) {
            failures.push(format!("{} is not put back: {error:#}", path.display()));
        }
    }
    if failures.is_empty() {
        bail!("nothing is fixed, since {why:#}");
    }
    bail!("the fix is taken back, since {why:#}; but {}", failures.join("; "))
}

/// From now on a signal to end only sets the flag, so that there is time to put the files back.
fn defer_signals() -> Result<Arc<AtomicBool>> {
    let is_interrupted = Arc::new(AtomicBool::new(false));
    for signal in consts::TERM_SIGNALS {
        signal_hook::flag::register(*signal, Arc::clone(&is_interrupted))?;
    }
    #[cfg(unix)]
    signal_hook::flag::register(consts::SIGHUP, Arc::clone(&is_interrupted))?;
    Ok(is_interrupted)
}

fn edit_and_check<'a>(
    changes: &'a [Change<'a>],
    written: &mut Vec<&'a Change<'a>>,
    check: &mut Command,
    progress: &ProgressBar,
) -> Result<()> {
    for change @ Change { path, old, new } in changes {
        replace(path, old, new).with_context(|| format!("{} cannot be edited", path.display()))?;
        written.push(change);
    }
    let verdict = build::run(check, progress)?;
    // The verdict is on the edits only if they are still what the files hold.
    for Change { path, new, .. } in changes {
        let is_as_written = fs::read(path).is_ok_and(|it| it == new.as_bytes());
        ensure!(is_as_written, "{} changed during the check", path.display());
    }
    verdict.map(drop).map_err(|why| anyhow!("the workspace would no longer compile: {why}"))
}

/// Writes `wanted` over `expected`, and over no other text. It writes in place, since a new file
/// would not have the owner, the hard links or the extended attributes of this one.
fn replace(path: &Path, expected: &str, wanted: &str) -> Result<()> {
    ensure!(!fs::metadata(path)?.permissions().readonly(), "it is read-only");
    let mut file = File::options().read(true).write(true).open(path)?;
    let mut found = Vec::new();
    file.read_to_end(&mut found)?;
    if found == wanted.as_bytes() {
        return Ok(());
    }
    ensure!(found == expected.as_bytes(), "it changed in the meantime");
    if let Err(error) = overwrite(&mut file, wanted) {
        overwrite(&mut file, expected).context("it may be half written")?;
        return Err(error.into());
    }
    Ok(())
}

/// It cuts the file last, so that the earlier text still has its room if the disk is full.
fn overwrite(file: &mut File, text: &str) -> io::Result<()> {
    file.rewind()?;
    file.write_all(text.as_bytes())?;
    file.set_len(text.len() as u64)?;
    file.sync_all()
}
