//! `--fix`: edits the user's files, and puts them back unless the workspace still compiles.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, anyhow, bail, ensure};
use indicatif::ProgressBar;
use signal_hook::consts;

use super::builds::Builds;
use super::edit;
use super::replace::replace;
use super::source::{Removed, Sources};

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

pub fn apply(builds: &Builds, changes: &[Change], progress: &ProgressBar) -> Result<()> {
    let is_interrupted = defer_signals()?;
    let mut written = Vec::new();
    let check = || builds.first_new_error(&is_interrupted, progress);
    let outcome = edit_and_check(changes, &mut written, check);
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
    first_new_error: impl FnOnce() -> Result<Option<String>>,
) -> Result<()> {
    for change @ Change { path, old, new } in changes {
        replace(path, old, new).with_context(|| format!("{} cannot be edited", path.display()))?;
        written.push(change);
    }
    let verdict = first_new_error()?;
    // The verdict is on the edits only if they are still what the files hold.
    for Change { path, new, .. } in changes {
        let is_as_written = fs::read(path).is_ok_and(|it| it == new.as_bytes());
        ensure!(is_as_written, "{} changed during the check", path.display());
    }
    verdict.map_or(Ok(()), |why| Err(anyhow!("the workspace would no longer compile: {why}")))
}
