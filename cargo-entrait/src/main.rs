//! `cargo entrait`: shows a workspace's graph, and finds the bounds that nobody needs.
//!
//! [`build`] has Cargo check the workspace, and keeps each crate's command line and [`rustdoc`]
//! output. [`graph`] and [`unused`] work from those, so the compiler resolves every name.

mod build;
mod cli;
mod graph;
mod render;
mod rustdoc;
mod unused;

use std::process::ExitCode;
use std::time::Duration;
use std::{panic, thread};

use anyhow::Result;
use clap::Parser;
use indicatif::{ProgressBar, ProgressFinish};

use crate::cli::{Cargo, Command};

/// Reading a type recurses along its nesting, and the layout along the graph's paths. Only the part
/// that is used takes memory.
const STACK: usize = 512 << 20;

fn main() -> ExitCode {
    let outcome =
        if build::wrapper::is_called() { build::wrapper::run() } else { run_on_large_stack() };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

fn run_on_large_stack() -> Result<ExitCode> {
    let thread = thread::Builder::new().stack_size(STACK).spawn(run)?;
    thread.join().unwrap_or_else(|error| panic::resume_unwind(error))
}

fn run() -> Result<ExitCode> {
    let Cargo::Entrait(command) = Cargo::parse_from(cli::arguments());
    // It draws only on a terminal.
    let progress = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
    progress.enable_steady_tick(Duration::from_millis(100));
    match command {
        Command::Graph(options) => render::run(&options, &progress).map(|()| ExitCode::SUCCESS),
        Command::Unused(options) => unused::run(&options, &progress),
    }
}
