//! One run of `cargo check`.

use std::io::{BufReader, Read, Seek};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use cargo_metadata::diagnostic::DiagnosticLevel;
use cargo_metadata::{Artifact, CompilerMessage, Message, Target};
use indicatif::ProgressBar;

pub struct Check {
    /// What compiled.
    pub artifacts: Vec<Artifact>,
    /// Empty if Cargo succeeded.
    pub failures: Vec<Failure>,
}

pub struct Failure {
    /// `None` if the error is Cargo's own, or a build script's.
    pub target: Option<Target>,
    pub message: String,
}

impl Failure {
    fn of(error: CompilerMessage) -> Self {
        let span = error.message.spans.iter().find(|span| span.is_primary);
        let place =
            span.map(|it| format!("{}:{}:{}: ", it.file_name, it.line_start, it.column_start));
        let message = place.unwrap_or_default() + &error.message.message;
        Self { target: Some(error.target), message }
    }
}

impl Check {
    pub fn run(command: &mut Command, progress: &ProgressBar) -> Result<Self> {
        progress.set_message("checking the workspace");
        let mut log = tempfile::tempfile()?;
        let mut cargo = command
            .stdout(Stdio::piped())
            .stderr(log.try_clone()?)
            .spawn()
            .context("cannot run cargo")?;
        let mut artifacts = Vec::new();
        let mut failures = Vec::new();
        let output = cargo.stdout.take().context("cargo has no output")?;
        for message in Message::parse_stream(BufReader::new(output)) {
            match message? {
                Message::CompilerArtifact(artifact) => {
                    progress.set_message(format!("checked {}", artifact.target.name));
                    artifacts.push(artifact);
                }
                Message::CompilerMessage(it) if it.message.level == DiagnosticLevel::Error => {
                    failures.push(Failure::of(it));
                }
                _ => {}
            }
        }
        let status = cargo.wait()?;
        ensure!(status.code().is_some(), "cargo was interrupted");
        if status.success() {
            failures.clear();
        } else if failures.is_empty() {
            let mut printed = Vec::new();
            log.rewind().and_then(|()| log.read_to_end(&mut printed))?;
            let message = super::without_prefix(&String::from_utf8_lossy(&printed)).to_owned();
            failures.push(Failure { target: None, message });
        }
        Ok(Self { artifacts, failures })
    }
}
