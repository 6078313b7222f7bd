//! Has Cargo check the workspace, with this program around the compiler.
//!
//! Cargo keeps what a workspace wrapper builds apart from the user's own builds, and shares the
//! dependencies. So neither makes the other rebuild.

mod flags;
pub mod invocation;
pub mod wrapper;

use std::io::{BufReader, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use cargo_metadata::diagnostic::DiagnosticLevel;
use cargo_metadata::{Artifact, Message, Metadata, MetadataCommand};
use indicatif::ProgressBar;

use self::invocation::Invocation;
use crate::cli::Selection;
use crate::rustdoc;

pub struct Workspace {
    pub metadata: Metadata,
    /// The lock file, if there was none before.
    new_lock: Option<PathBuf>,
}

/// One library or binary of the workspace.
pub struct Unit {
    /// False for one that is only built because a selected one depends on it.
    pub is_selected: bool,
    pub invocation: Invocation,
    pub docs: rustdoc::Crate,
}

impl Workspace {
    pub fn open(selection: &Selection) -> Result<Self> {
        let mut command = MetadataCommand::new();
        if let Some(path) = &selection.manifest_path {
            command.manifest_path(path);
        }
        let metadata = match command.no_deps().exec() {
            Err(cargo_metadata::Error::CargoMetadata { stderr }) => {
                bail!("{}", without_prefix(&stderr))
            }
            other => other.context("cannot run `cargo metadata`")?,
        };
        let mut dependencies = metadata.packages.iter().flat_map(|it| &it.dependencies);
        let root = &metadata.workspace_root;
        ensure!(
            dependencies.any(|it| it.name == "entrait"),
            "no package of the workspace in {root} depends on entrait"
        );
        let new_lock = Some(root.join("Cargo.lock").into_std_path_buf()).filter(|it| !it.exists());
        Ok(Self { metadata, new_lock })
    }

    pub fn root(&self) -> &Path {
        self.metadata.workspace_root.as_std_path()
    }

    /// `cargo check`, for the selection.
    pub fn cargo_check(&self, selection: &Selection) -> Command {
        let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        command.args(["check", "--quiet", "--message-format=json"]).args(selection.arguments());
        if let Some(path) = &selection.manifest_path {
            command.arg("--manifest-path").arg(path);
        }
        command
    }

    /// The workspace's crates, each after those that it depends on.
    pub fn units(&self, selection: &Selection, progress: &ProgressBar) -> Result<Vec<Unit>> {
        let mut command = self.cargo_check(selection);
        wrapper::install(&mut command)?;
        let artifacts = run(&mut command, progress)?
            .map_err(|why| anyhow::anyhow!("the workspace does not compile: {why}"))?;
        let mut units = Vec::new();
        for artifact in artifacts {
            let package = self.metadata.packages.iter().find(|it| it.id == artifact.package_id);
            let Some(package) = package else { continue };
            // Anything that is built in full runs at build time, and has no part in the program.
            let [metadata] = &artifact.filenames[..] else { continue };
            let is_ours = package.name.as_str() == "entrait-impl";
            if metadata.extension() == Some("rmeta") && !artifact.target.is_proc_macro() && !is_ours
            {
                progress.set_message(format!("reading {}", artifact.target.name));
                let (mut invocation, docs) = wrapper::results(metadata.as_std_path())
                    .with_context(|| format!("cannot read the crate `{}`", artifact.target.name))?;
                invocation.relocate(self.root(), metadata.as_std_path());
                units.push(Unit {
                    is_selected: selection.includes(&package.name),
                    invocation,
                    docs,
                });
            }
        }
        Ok(units)
    }
}

impl Drop for Workspace {
    fn drop(&mut self) {
        if let Some(lock) = &self.new_lock {
            let _ = fs::remove_file(lock);
        }
    }
}

/// Runs a `cargo check`, and gives what it built or else its first error.
pub fn run(command: &mut Command, progress: &ProgressBar) -> Result<Result<Vec<Artifact>, String>> {
    progress.set_message("checking the workspace");
    let mut log = tempfile::tempfile()?;
    let mut cargo = command
        .stdout(Stdio::piped())
        .stderr(log.try_clone()?)
        .spawn()
        .context("cannot run cargo")?;
    let mut artifacts = Vec::new();
    let mut first_error = None;
    for message in
        Message::parse_stream(BufReader::new(cargo.stdout.take().context("cargo has no output")?))
    {
        match message? {
            Message::CompilerArtifact(artifact) => {
                progress.set_message(format!("checked {}", artifact.target.name));
                artifacts.push(artifact);
            }
            Message::CompilerMessage(it) if it.message.level == DiagnosticLevel::Error => {
                let place = it.message.spans.iter().find(|span| span.is_primary);
                let place = place
                    .map(|it| format!("{}:{}:{}: ", it.file_name, it.line_start, it.column_start));
                first_error.get_or_insert(format!(
                    "{}{}",
                    place.unwrap_or_default(),
                    it.message.message
                ));
            }
            _ => {}
        }
    }
    let status = cargo.wait()?;
    ensure!(status.code().is_some(), "cargo was interrupted");
    if status.success() {
        return Ok(Ok(artifacts));
    }
    let mut printed = Vec::new();
    log.rewind().and_then(|()| log.read_to_end(&mut printed))?;
    Ok(Err(first_error
        .unwrap_or_else(|| without_prefix(&String::from_utf8_lossy(&printed)).to_owned())))
}

fn without_prefix(message: &str) -> &str {
    message.trim().trim_start_matches("error: ")
}
