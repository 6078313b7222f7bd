//! Writes the figures into the manual.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::figures::{Group, Peer, Row};
use crate::{chart, compile_time, run_time};

const START: &str = "<!-- figures: start -->";
const END: &str = "<!-- figures: end -->";

/// Replaces the chart, and the text between the page's markers.
pub fn rewrite(docs: &Path, groups: &[Group]) -> Result<()> {
    let file = docs.join("performance.md");
    let page = fs::read_to_string(&file)?;
    let (before, rest) = page.split_once(START).context("the page has no start marker")?;
    let (_, after) = rest.split_once(END).context("the page has no end marker")?;
    let rows = |groups| <[Group]>::iter(groups).flat_map(|it| &it.rows);
    let tables: String = groups
        .chunk_by(|a, b| a.machine == b.machine)
        .map(|groups| format!("\nMeasured on: {}.\n\n{}", groups[0].machine, figures(rows(groups))))
        .collect();
    fs::write(&file, format!("{before}{START}\n{tables}\n{END}{after}"))?;

    let is_headline = |row: &&Row| {
        row.work == run_time::HEADLINE || compile_time::HEADLINES.contains(&&*row.work)
    };
    Ok(fs::write(docs.join("performance.svg"), chart::svg(rows(groups).filter(is_headline)))?)
}

/// The manual's table, with a line for each row.
fn figures<'a>(rows: impl IntoIterator<Item = &'a Row>) -> String {
    let mut table = "| Work | entrait | Peers, and the ratio to each |\n|---|--:|---|\n".to_owned();
    for row in rows {
        let show = |peer: &Peer| {
            format!("{}: {}, {:.2}×", peer.name, row.unit.show(peer.value), peer.ratio)
        };
        let peers: Vec<_> = row.peers.iter().map(show).collect();
        table +=
            &format!("| {} | {} | {} |\n", row.work, row.unit.show(row.entrait), peers.join("; "));
    }
    table
}

/// The table for the terminal, with a line for each peer of each row, and our targets.
pub fn table<'a>(rows: impl IntoIterator<Item = &'a Row>) -> String {
    let mut table = "| Work | Rounds | entrait | Peer | Peer's value | Ratio | Target | Result |\n\
                     |---|--:|--:|---|--:|--:|---|---|\n"
        .to_owned();
    for row in rows {
        let mut head = format!("{} | {} | {}", row.work, row.rounds, row.unit.show(row.entrait));
        if row.peers.is_empty() {
            let target = verdict(row.entrait, row.limit, |it| row.unit.show(it));
            table += &format!("| {head} | | | | {target} |\n");
        }
        for peer in &row.peers {
            let target = verdict(peer.ratio, peer.limit, |it| format!("{it:.2}×"));
            let value = row.unit.show(peer.value);
            table +=
                &format!("| {head} | {} | {value} | {:.3}× | {target} |\n", peer.name, peer.ratio);
            head = "| |".to_owned();
        }
    }
    table
}

/// The last two cells of a line.
fn verdict(value: f64, limit: Option<f64>, show: impl Fn(f64) -> String) -> String {
    let Some(limit) = limit else { return "|".to_owned() };
    format!("≤ {} | {}", show(limit), if value <= limit { "met" } else { "**missed**" })
}
