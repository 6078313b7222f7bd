//! `--fix`: edits the user's files, and puts them back unless the workspace still compiles.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use indicatif::ProgressBar;

use super::edit;
use super::source::{Removed, Source, Sources};
use crate::build::{self, Workspace};
use crate::cli::{self, Selection};

/// Refuses to edit what could not be got back, as `cargo fix` does.
pub fn check_version_control(root: &Path, options: &cli::Unused) -> Result<()> {
    if options.allow_no_vcs {
        return Ok(());
    }
    let status = Command::new("git")
        .args(["--no-optional-locks", "status", "--porcelain"])
        .current_dir(root)
        .output();
    let Some(status) = status.ok().filter(|it| it.status.success()) else {
        let has_other = root.ancestors().any(|it| it.join(".hg").is_dir());
        ensure!(
            has_other,
            "the workspace is under no version control, and `--fix` edits it; pass `--allow-no-vcs` to go on"
        );
        return Ok(());
    };
    let status = String::from_utf8_lossy(&status.stdout);
    let is_allowed =
        |line: &&str| options.allow_dirty || (options.allow_staged && line.get(1..2) == Some(" "));
    match status.lines().find(|line| !is_allowed(line)).and_then(|line| line.get(3..)) {
        Some(file) => bail!(
            "there is uncommitted work, such as {file}, and `--fix` edits files; commit it, or pass `--allow-dirty`"
        ),
        None => Ok(()),
    }
}

pub fn apply(
    workspace: &Workspace,
    selection: &Selection,
    sources: &Sources,
    removed: &Removed,
    progress: &ProgressBar,
) -> Result<()> {
    // The tests and the other packages must go on compiling too, if they do now.
    let mut check = workspace.cargo_check(&Selection { package: Vec::new(), ..selection.clone() });
    if build::run(check.arg("--all-targets"), progress)?.is_err() {
        check = workspace.cargo_check(selection);
    }
    let files: BTreeSet<_> = removed.iter().map(|id| id.file).collect();
    for Source { path, text, .. } in files.iter().map(|it| &sources.all[*it]) {
        ensure!(
            fs::read(path)? == text.as_bytes(),
            "{} changed in the meantime, so nothing is fixed",
            path.display()
        );
    }
    let mut written = Vec::new();
    let mut edit_and_check = || {
        for file in &files {
            let source = &sources.all[*file];
            write(source, &edit::apply(&source.text, &sources.edits(*file, removed)))?;
            written.push(source);
        }
        match build::run(&mut check, progress)? {
            Ok(_) => Ok(()),
            Err(why) => {
                bail!("nothing is fixed, since the workspace would no longer compile: {why}")
            }
        }
    };
    edit_and_check()
        .or_else(|error| written.iter().try_for_each(|it| write(it, &it.text)).and(Err(error)))
}

/// Replaces the file in one step, so that no failure leaves half of it.
fn write(source: &Source, text: &str) -> Result<()> {
    let path = &source.path;
    let replace = || -> Result<()> {
        let permissions = fs::metadata(path)?.permissions();
        ensure!(!permissions.readonly(), "it is read-only");
        let new = tempfile::NamedTempFile::new_in(path.parent().context("it has no folder")?)?;
        fs::write(&new, text).and_then(|()| fs::set_permissions(&new, permissions))?;
        Ok(new.persist(path).map(drop)?)
    };
    replace().with_context(|| format!("cannot write {}", path.display()))
}
