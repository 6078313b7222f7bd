//! How Cargo called the compiler for one crate, so that it can be called again on a copy.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::flags::{self, Flag};

#[derive(Clone, Serialize, Deserialize)]
pub struct Invocation {
    pub rustc: PathBuf,
    pub folder: PathBuf,
    /// The crate's root file, as the compiler was given it.
    pub root: PathBuf,
    pub flags: Vec<Flag>,
    /// What Cargo added to the environment.
    pub variables: BTreeMap<String, String>,
}

impl Invocation {
    /// `None` unless the arguments have a root file.
    pub fn new(
        rustc: PathBuf,
        folder: PathBuf,
        arguments: Vec<String>,
        variables: BTreeMap<String, String>,
    ) -> Option<Self> {
        let (root, flags) = flags::parse(arguments)?;
        Some(Self { rustc, folder, root, flags, variables })
    }

    pub fn values<'a>(&'a self, flag: &'a str) -> impl Iterator<Item = &'a str> {
        self.flags
            .iter()
            .filter(move |(name, _)| name == flag)
            .filter_map(|(_, value)| value.as_deref())
    }

    /// The crate's name and Cargo's hash, which name its outputs.
    pub fn stem(&self) -> Option<String> {
        let hash = self.values("-C").find_map(|it| it.strip_prefix("extra-filename="))?;
        Some(format!("{}{hash}", self.values("--crate-name").next()?))
    }

    /// Where its metadata is, if that is all that it makes.
    pub fn metadata(&self) -> Option<PathBuf> {
        self.values("--emit").next().filter(|it| *it == "dep-info,metadata")?;
        Some(
            self.folder
                .join(self.values("--out-dir").next()?)
                .join(format!("lib{}.rmeta", self.stem()?)),
        )
    }

    /// Cargo keeps a build fresh when the workspace or its target folder moves. This follows them.
    pub fn relocate(&mut self, root: &Path, metadata: &Path) {
        let profile = |metadata: &Path| metadata.ancestors().nth(2).map(Path::to_owned);
        let built = self.metadata().as_deref().and_then(profile).zip(profile(metadata));
        let sources = self.root.is_relative().then(|| (self.folder.clone(), root.to_owned()));
        let moves = Vec::from_iter(built.into_iter().chain(sources));
        let flag_values = self.flags.iter_mut().filter_map(|(_, value)| value.as_mut());
        for value in flag_values.chain(self.variables.values_mut()) {
            if let Some((old, new)) =
                moves.iter().find(|(old, _)| value.contains(&*old.to_string_lossy()))
            {
                *value = value.replacen(&*old.to_string_lossy(), &new.to_string_lossy(), 1);
            }
        }
        if self.root.is_relative() {
            root.clone_into(&mut self.folder);
        }
    }

    /// Adds the flags that `keeps`, and the environment.
    pub fn apply(&self, command: &mut Command, keeps: impl Fn(&str, &str) -> bool) {
        for (flag, value) in &self.flags {
            if keeps(flag, value.as_deref().unwrap_or_default()) {
                command.arg(flag).args(value);
            }
        }
        command.envs(&self.variables);
    }

    /// Every file that the compiler read, as it names them.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        let (metadata, stem) = self.metadata().zip(self.stem()).context("it is no check")?;
        let list = fs::read_to_string(metadata.with_file_name(stem + ".d"))
            .context("cannot read the list of source files")?;
        let files = list
            .lines()
            .filter(|line| !line.starts_with('#'))
            .filter_map(|line| line.strip_suffix(':'));
        Ok(files.map(|file| file.replace("\\ ", " ").into()).collect())
    }
}
