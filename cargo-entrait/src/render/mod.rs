//! `cargo entrait graph`

mod geometry;
mod html;
mod layout;
mod route;
mod text;

use std::fs;
use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result};
use indicatif::ProgressBar;

use crate::build::Workspace;
use crate::cli::{self, Format};
use crate::graph::{Graph, earlier};

pub fn run(options: &cli::Graph, progress: &ProgressBar) -> Result<()> {
    let workspace = Workspace::open(&options.selection)?;
    let units = workspace.units(&options.selection, progress)?;
    let mut graph = Graph::of(&units)?;
    for warning in earlier::warning(&units, &graph).iter().chain(&graph.gaps) {
        progress.suspend(|| eprintln!("warning: {warning}"));
    }
    drop(units);
    if let Some(name) = &options.from {
        graph.keep_from(graph.find(name)?);
    }
    progress.set_message("drawing");
    let title = match &options.selection.package[..] {
        [] => workspace.metadata.workspace_root.file_name().unwrap_or_default().to_owned(),
        packages => packages.join(", "),
    };
    let text = match options.format {
        Format::Html => html::page(&graph, &title),
        Format::Mermaid => text::mermaid(&graph),
        Format::Dot => text::dot(&graph),
        Format::Json => text::json(&graph)?,
    };
    progress.finish_and_clear();
    if options.format == Format::Mermaid
        && let Some(excess) = text::too_much_for_mermaid(&graph, &text)
    {
        eprintln!("warning: {excess}; choose a part with `--from` or `-p`, or use another format");
    }
    // A page is of no use on a terminal.
    let usual = workspace.metadata.target_directory.join("entrait-graph.html").into_std_path_buf();
    let usual = (options.format == Format::Html && io::stdout().is_terminal()).then_some(&usual);
    match options.output.as_ref().or(usual) {
        Some(file) => {
            fs::write(file, text).with_context(|| format!("cannot write {}", file.display()))?;
            eprintln!("wrote {}", file.display());
            Ok(())
        }
        None => match io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => Ok(written?),
        },
    }
}
