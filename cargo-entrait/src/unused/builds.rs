//! The builds that must go on compiling: every target of every package, with several sets of features.

use std::collections::HashSet;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use cargo_metadata::{Artifact, PackageId, Target};
use indicatif::ProgressBar;

use crate::build::{Check, Workspace, wrapper};
use crate::cli::Selection;

pub struct Builds<'a> {
    pub workspace: &'a Workspace,
    /// As the user made it.
    selection: &'a Selection,
    /// The first has the user's features.
    pub all: Vec<Build>,
}

pub struct Build {
    selection: Selection,
    /// How a message tells it from the first build.
    label: &'static str,
    /// Before any edit.
    pub before: Check,
}

/// The user's features, and those of the default, all and none that differ from them.
fn selections(workspace: &Workspace, chosen: &Selection) -> Vec<(Selection, &'static str)> {
    let whole = Selection { package: Vec::new(), ..chosen.clone() };
    let usual = Selection {
        features: Vec::new(),
        all_features: false,
        no_default_features: false,
        ..whole.clone()
    };
    let all = Selection { all_features: true, ..usual.clone() };
    let none = Selection { no_default_features: true, ..usual.clone() };
    let packages = &workspace.metadata.packages;
    let has_features = packages.iter().any(|it| !it.features.is_empty());
    let has_defaults = packages.iter().any(|it| it.features.contains_key("default"));

    let mut selections = vec![(whole, ""), (usual, " with the default features")];
    selections.extend(has_features.then_some((all, " with `--all-features`")));
    selections.extend(has_defaults.then_some((none, " with `--no-default-features`")));
    let mut seen = HashSet::new();
    selections.retain(|(selection, _)| seen.insert(selection.arguments()));
    selections
}

/// A target that does not compile must not hold up the check of the others.
fn check_of_all_targets(workspace: &Workspace, selection: &Selection) -> Command {
    let mut command = workspace.cargo_check(selection);
    command.args(["--all-targets", "--keep-going"]);
    command
}

fn identity(artifact: &Artifact) -> (&PackageId, &Target, bool) {
    (&artifact.package_id, &artifact.target, artifact.profile.test)
}

impl<'a> Builds<'a> {
    pub fn run(
        workspace: &'a Workspace,
        chosen: &'a Selection,
        progress: &ProgressBar,
    ) -> Result<Self> {
        let mut all = Vec::new();
        for (selection, label) in selections(workspace, chosen) {
            let mut command = check_of_all_targets(workspace, &selection);
            wrapper::install(&mut command)?;
            let before = Check::run(&mut command, progress)?;
            all.push(Build { selection, label, before });
        }
        Ok(Self { workspace, selection: chosen, all })
    }

    /// One for each target that does not compile as it is.
    pub fn warnings(&self) -> Vec<String> {
        let mut seen = HashSet::new();
        let mut warnings = Vec::new();
        for Build { label, before, .. } in &self.all {
            for failure in before.failures.iter().filter(|it| seen.insert(&it.target)) {
                let what = match &failure.target {
                    Some(it) if it.is_test() => format!("the test `{}`", it.name),
                    Some(it) => format!("the target `{}` or a test in it", it.name),
                    None => "a part of the workspace".to_owned(),
                };
                let why = failure.message.lines().next().unwrap_or_default();
                warnings.push(format!(
                    "{what} does not compile{label}, so it and what depends on it are not checked: {why}"
                ));
            }
        }
        warnings
    }

    /// Checks again, and gives the error of something that compiled before and does not now.
    pub fn first_new_error(
        &self,
        is_interrupted: &AtomicBool,
        progress: &ProgressBar,
    ) -> Result<Option<String>> {
        // Without the other packages, the chosen ones may get fewer features.
        if !self.selection.package.is_empty() {
            let after = Check::run(&mut self.workspace.cargo_check(self.selection), progress)?;
            if let Some(failure) = after.failures.into_iter().next() {
                return Ok(Some(failure.message));
            }
        }
        for Build { selection, label, before } in &self.all {
            if is_interrupted.load(Ordering::SeqCst) {
                break;
            }
            let after = Check::run(&mut check_of_all_targets(self.workspace, selection), progress)?;
            let compiled: HashSet<_> = after.artifacts.iter().map(identity).collect();
            let lost = before.artifacts.iter().find(|it| !compiled.contains(&identity(it)));
            let Some(lost) = lost else { continue };
            // The errors of a target that was broken before are the least likely to be the cause.
            let cause = after.failures.iter().min_by_key(|failure| {
                let is_old_target = before.failures.iter().any(|it| it.target == failure.target);
                let is_old_error = before.failures.iter().any(|it| it.message == failure.message);
                (is_old_target, is_old_error)
            });
            let why = cause.map_or(&lost.target.name, |it| &it.message);
            return Ok(Some(format!("{why}{label}")));
        }
        Ok(None)
    }
}
