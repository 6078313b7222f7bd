//! Refuses to edit what version control could not give back, as `cargo fix` does.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use crate::cli;

pub struct Guard<'a> {
    options: &'a cli::Unused,
    /// The top folders of the repositories that have passed. None is asked twice, since our own
    /// build may leave a lock file or a target folder there.
    passed: HashSet<Vec<u8>>,
}

impl<'a> Guard<'a> {
    pub fn new(options: &'a cli::Unused) -> Self {
        Self { options, passed: HashSet::new() }
    }

    /// Judges the file by the repository that it really is in, wherever a link to it may be.
    pub fn check(&mut self, file: &Path) -> Result<()> {
        if self.options.allow_no_vcs {
            return Ok(());
        }
        let file =
            file.canonicalize().with_context(|| format!("cannot find {}", file.display()))?;
        let folder = file.parent().context("a file has no folder")?;
        let Some(repository) = git(folder, ["rev-parse", "--show-toplevel"]) else {
            ensure!(
                folder.ancestors().any(|it| it.join(".hg").is_dir()),
                "{} is under no version control, and `--fix` edits files; pass `--allow-no-vcs` to go on",
                file.display()
            );
            return Ok(());
        };
        let from_folder = Path::new(".").join(file.file_name().unwrap_or_default());
        ensure!(
            git(folder, [Path::new("check-ignore"), &from_folder]).is_none(),
            "git ignores {}, and `--fix` edits files; pass `--allow-no-vcs` to go on",
            file.display()
        );
        if self.options.allow_dirty || self.passed.contains(&repository) {
            return Ok(());
        }
        self.check_status(folder, String::from_utf8_lossy(&repository).trim_end())?;
        self.passed.insert(repository);
        Ok(())
    }

    fn check_status(&self, folder: &Path, repository: &str) -> Result<()> {
        // The user's settings could hide work.
        let arguments =
            ["status", "--porcelain", "--untracked-files=normal", "--ignore-submodules=none"];
        let status = git(folder, arguments)
            .with_context(|| format!("`git status` fails in {repository}"))?;
        for line in String::from_utf8_lossy(&status).lines() {
            let is_staged = line.get(1..2) == Some(" ");
            if !(is_staged && self.options.allow_staged) {
                let file = line.get(3..).unwrap_or_default();
                bail!(
                    "there is uncommitted work in {repository}, such as {file}, and `--fix` edits files; commit it, or pass `--allow-dirty`"
                );
            }
        }
        Ok(())
    }
}

/// What git prints, if it succeeds.
fn git(folder: &Path, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Option<Vec<u8>> {
    let mut git = Command::new("git");
    git.arg("--no-optional-locks").args(arguments).current_dir(folder);
    let output = git.output().ok()?;
    output.status.success().then_some(output.stdout)
}
