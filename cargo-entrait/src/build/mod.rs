//! Has Cargo check the workspace, with this program around the compiler.
//!
//! Cargo keeps what a workspace wrapper builds apart from the user's own builds, and shares the
//! dependencies. So neither makes the other rebuild.

mod check;
mod flags;
pub mod invocation;
pub mod wrapper;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use cargo_metadata::{Artifact, Metadata, MetadataCommand, Package};
use indicatif::ProgressBar;

pub use self::check::Check;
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
        let check = Check::run(&mut command, progress)?;
        if let Some(failure) = check.failures.first() {
            bail!("the workspace does not compile: {}", failure.message);
        }
        let mut units = Vec::new();
        for artifact in &check.artifacts {
            let Some((package, metadata)) = self.checked(artifact) else { continue };
            progress.set_message(format!("reading {}", artifact.target.name));
            let invocation = self.invocation(artifact, metadata)?;
            let docs =
                wrapper::docs(metadata, &invocation).with_context(|| unreadable(artifact))?;
            units.push(Unit { is_selected: selection.includes(&package.name), invocation, docs });
        }
        Ok(units)
    }

    /// How the workspace's crates were compiled in a check that had the wrapper, in their order.
    pub fn invocations(&self, check: &Check) -> Result<Vec<Invocation>> {
        let mut invocations = Vec::new();
        for artifact in &check.artifacts {
            if let Some((_, metadata)) = self.checked(artifact) {
                invocations.push(self.invocation(artifact, metadata)?);
            }
        }
        Ok(invocations)
    }

    /// The package and the metadata file, if the artifact is one of the workspace's crates.
    fn checked<'a>(&self, artifact: &'a Artifact) -> Option<(&Package, &'a Path)> {
        let package = self.metadata.packages.iter().find(|it| it.id == artifact.package_id)?;
        // Anything that is built in full runs at build time, and has no part in the program.
        let [metadata] = &artifact.filenames[..] else { return None };
        let is_ours = package.name.as_str() == "entrait-impl";
        let is_checked = metadata.extension() == Some("rmeta") && !artifact.target.is_proc_macro();
        (is_checked && !is_ours).then_some((package, metadata.as_std_path()))
    }

    fn invocation(&self, artifact: &Artifact, metadata: &Path) -> Result<Invocation> {
        let mut invocation = wrapper::invocation(metadata).with_context(|| unreadable(artifact))?;
        invocation.relocate(self.root(), metadata);
        Ok(invocation)
    }
}

fn unreadable(artifact: &Artifact) -> String {
    format!("cannot read the crate `{}`", artifact.target.name)
}

impl Drop for Workspace {
    fn drop(&mut self) {
        if let Some(lock) = &self.new_lock {
            let _ = fs::remove_file(lock);
        }
    }
}

fn without_prefix(message: &str) -> &str {
    message.trim().trim_start_matches("error: ")
}
