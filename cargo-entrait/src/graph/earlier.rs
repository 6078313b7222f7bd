//! Finds the traits of an entrait that left no marks, which the graph therefore lacks.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::PathBuf;

use super::Graph;
use super::mark::Mark;
use crate::build::Unit;
use crate::rustdoc::{Item, Span};

/// How many of the traits the warning names.
const NAMED: usize = 5;
/// How the docs of a port's own traits start. The graph would not show those anyway.
const HELPERS: [&str; 2] = ["What an adapter for `", "Selects an app's adapter for `"];

pub fn warning(units: &[Unit], graph: &Graph) -> Option<String> {
    let mut skipped: BTreeSet<_> = units.iter().flat_map(unmarked).collect();
    skipped.retain(|path| !graph.nodes.contains_key(path));
    let count = match skipped.len() {
        0 => return None,
        1 => "1 trait".to_owned(),
        count => format!("{count} traits"),
    };
    let names = Vec::from_iter(skipped.iter().take(NAMED).map(|it| format!("`{it}`"))).join(", ");
    let more = if skipped.len() > NAMED { " and more" } else { "" };
    Some(format!(
        "the graph skips {count} that an earlier entrait made: {names}{more}; update entrait to the release of this tool"
    ))
}

fn unmarked(unit: &Unit) -> Vec<String> {
    let docs = &unit.docs;
    // An entrait that leaves marks also makes helper traits without one.
    if docs.local_items().any(|it| matches!(Mark::of(it), Ok(Some(_)))) {
        return Vec::new();
    }
    let mut files = Files { unit, lines: HashMap::new() };
    let found = docs.local_items().filter(|it| is_made_by_entrait(it, &mut files));
    found.filter_map(|it| docs.path(it.id)).collect()
}

/// Whether the trait has an impl for `Impl<T>`, or for any type, that the attribute wrote.
fn is_made_by_entrait(item: &Item, files: &mut Files) -> bool {
    let Some(declared) = &item.inner.r#trait else { return false };
    let written = item.docs.as_deref().unwrap_or_default();
    let is_hidden = item.name.as_ref().is_some_and(|it| it.starts_with("__"));
    if is_hidden || HELPERS.iter().any(|it| written.starts_with(it)) {
        return false;
    }
    let unit = files.unit;
    unit.docs.impls(declared).any(|(block, of)| {
        let Some(span) = &block.span else { return false };
        let is_for_apps = of.r#for.resolved_path.as_ref().is_some_and(|it| it.name() == "Impl");
        let source = files.from(span);
        let is_attribute = source.starts_with('#');
        let names_entrait = source.split('(').next().is_some_and(|it| it.contains("entrait"));
        // All that comes from `macro_rules!` has the span of the call.
        let is_from_one_call = block.span == item.span;
        match is_for_apps {
            true => is_attribute || is_from_one_call || !source.contains("impl") && names_entrait,
            false => of.r#for.generic.is_some() && is_attribute && names_entrait,
        }
    })
}

struct Files<'a> {
    unit: &'a Unit,
    lines: HashMap<PathBuf, Vec<String>>,
}

impl Files<'_> {
    /// The source from the start of the span to the end of that line.
    fn from(&mut self, span: &Span) -> String {
        let path = self.unit.invocation.folder.join(&span.filename);
        let lines = self.lines.entry(path).or_insert_with_key(|path| {
            fs::read_to_string(path).unwrap_or_default().lines().map(str::to_owned).collect()
        });
        let (line, column) = span.begin;
        let text = lines.get(line.saturating_sub(1)).map_or("", String::as_str);
        text.trim_start_matches('\u{feff}').chars().skip(column.saturating_sub(1)).collect()
    }
}
