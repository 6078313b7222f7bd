//! The graph as one page that needs no network. Its script puts all of the user's words in as text.

use std::{panic, thread};

use anyhow::Result;
use serde_json::json;

use super::layout;
use crate::graph::Graph;

pub fn page(graph: &Graph, title: &str) -> Result<String> {
    // The layout recurses along the graph's paths.
    let layout = thread::scope(|scope| {
        let thread =
            thread::Builder::new().stack_size(512 << 20).spawn_scoped(scope, || layout::of(graph));
        thread.map(|it| it.join().unwrap_or_else(|error| panic::resume_unwind(error)))
    })?;
    let nodes = graph.nodes.iter().map(|(path, node)| {
        let place = node.place.as_ref().map(|(file, line)| format!("{file}:{line}"));
        json!({ "path": path, "name": node.name, "kind": node.kind, "place": place, "docs": node.docs })
    });
    let data = json!({ "title": title, "nodes": Vec::from_iter(nodes), "edges": graph.numbered_edges(), "layout": layout });
    Ok(format!(
        include_str!("page/page.html"),
        style = include_str!("page/style.css"),
        // Without a `<`, nothing in it can end the element that holds it.
        data = data.to_string().replace('<', "\\u003c"),
        script = include_str!("page/script.js"),
    ))
}
