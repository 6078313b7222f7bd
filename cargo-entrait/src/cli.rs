//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

/// The arguments as Cargo passes them, also when the program is run by itself.
pub fn arguments() -> Vec<OsString> {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    if arguments.get(1).is_none_or(|first| first != "entrait") {
        arguments.insert(arguments.len().min(1), "entrait".into());
    }
    arguments
}

#[derive(Parser)]
#[command(name = "cargo", bin_name = "cargo", version, propagate_version = true)]
pub enum Cargo {
    /// Show the graph of a workspace that uses entrait, and find the bounds that nobody needs
    #[command(subcommand)]
    Entrait(Command),
}

#[derive(Subcommand)]
pub enum Command {
    /// Show what needs what
    Graph(Graph),
    /// List the bounds on deps that can go. Exits with 1 if there is one
    Unused(Unused),
}

#[derive(Args)]
pub struct Graph {
    /// What to write
    #[arg(long, value_enum, default_value = "html")]
    pub format: Format,
    /// Keep only what this trait reaches
    #[arg(long, value_name = "TRAIT")]
    pub from: Option<String>,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Html,
    Mermaid,
    Dot,
    Json,
}

#[derive(Args)]
pub struct Unused {
    /// Remove them
    #[arg(long)]
    pub fix: bool,
    /// Fix even if there is uncommitted work
    #[arg(long, requires = "fix")]
    pub allow_dirty: bool,
    /// Fix even if there is staged work
    #[arg(long, requires = "fix")]
    pub allow_staged: bool,
    /// Fix even outside a repository
    #[arg(long, requires = "fix")]
    pub allow_no_vcs: bool,
    #[command(flatten)]
    pub selection: Selection,
}

/// The flags that mean what they do to Cargo.
#[derive(Args, Clone)]
#[command(next_help_heading = "As for Cargo")]
pub struct Selection {
    /// Path to Cargo.toml
    #[arg(long, value_name = "PATH")]
    pub manifest_path: Option<PathBuf>,
    /// Only these packages, and not the whole workspace
    #[arg(short, long, value_name = "NAME")]
    pub package: Vec<String>,
    /// The whole workspace, which is the default
    #[arg(long, conflicts_with = "package")]
    pub workspace: bool,
    /// Features to turn on
    #[arg(short = 'F', long)]
    pub features: Vec<String>,
    /// Turn on all features
    #[arg(long)]
    pub all_features: bool,
    /// Leave the default features off
    #[arg(long)]
    pub no_default_features: bool,
    /// Do not use the network
    #[arg(long)]
    pub offline: bool,
    /// Do not change Cargo.lock
    #[arg(long)]
    pub locked: bool,
}

impl Selection {
    /// The same, as arguments of `cargo check`.
    pub fn arguments(&self) -> Vec<String> {
        let flags = [
            ("--workspace", self.package.is_empty()),
            ("--all-features", self.all_features),
            ("--no-default-features", self.no_default_features),
            ("--offline", self.offline),
            ("--locked", self.locked),
        ];
        let flags = flags.into_iter().filter(|(_, is_on)| *is_on).map(|(flag, _)| flag.to_owned());
        let packages = self.package.iter().map(|name| format!("--package={name}"));
        flags
            .chain(packages)
            .chain(self.features.iter().map(|it| format!("--features={it}")))
            .collect()
    }

    pub fn includes(&self, package: &str) -> bool {
        let matches = |spec: &String| {
            let name = spec.split('@').next().unwrap_or(spec);
            glob::Pattern::new(name).is_ok_and(|pattern| pattern.matches(package))
        };
        self.package.is_empty() || self.package.iter().any(matches)
    }
}
