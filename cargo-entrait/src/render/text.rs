//! The graph as JSON, Mermaid and DOT.

use anyhow::Result;
use serde_json::json;

use crate::graph::{Graph, Kind};

pub fn json(graph: &Graph) -> Result<String> {
    let nodes = graph.nodes.iter().map(|(path, node)| {
        let (file, line) = node.place.clone().unzip();
        json!({ "path": path, "kind": node.kind, "file": file, "line": line })
    });
    let edges = graph.edges.iter().map(|(from, to)| json!({ "from": from, "to": to }));
    let whole =
        json!({ "version": 1, "nodes": Vec::from_iter(nodes), "edges": Vec::from_iter(edges) });
    Ok(serde_json::to_string_pretty(&whole)? + "\n")
}

pub fn mermaid(graph: &Graph) -> String {
    // A label is read as HTML and as Markdown, unless its marks are entity codes.
    let escape = |text: &str| -> String {
        let code = |it: char| {
            if it.is_alphanumeric() || it == ' ' {
                it.to_string()
            } else {
                format!("#{};", u32::from(it))
            }
        };
        text.chars().map(code).collect()
    };
    let (nodes, mut lines) =
        (Vec::from_iter(graph.nodes.values()), vec!["flowchart LR".to_owned()]);
    for (index, (name, members)) in graph.crates().into_iter().enumerate() {
        lines.push(format!("    subgraph c{index}[\"{name}\"]"));
        lines.extend(members.into_iter().map(|number| {
            let (open, close) = match nodes[number].kind {
                Kind::Function => ("[", "]"),
                Kind::Module => ("[[", "]]"),
                Kind::Leaf => ("([", "])"),
                Kind::Port => ("{{", "}}"),
                Kind::Alias => (">", "]"),
                Kind::Adapter => ("[(", ")]"),
                Kind::Param => ("[/", "/]"),
            };
            format!("        n{number}{open}\"{}\"{close}", escape(&nodes[number].name))
        }));
        lines.push("    end".to_owned());
    }
    lines.extend(
        graph.numbered_edges().into_iter().map(|(from, to)| format!("    n{from} --> n{to}")),
    );
    lines.join("\n") + "\n"
}

pub fn dot(graph: &Graph) -> String {
    let quote = |text: &str| format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    let (nodes, mut lines) =
        (Vec::from_iter(&graph.nodes), vec!["digraph entrait {\n    rankdir=LR;".to_owned()]);
    for (index, (name, members)) in graph.crates().into_iter().enumerate() {
        lines.push(format!("    subgraph cluster_{index} {{\n        label={};", quote(name)));
        lines.extend(members.into_iter().map(|number| {
            let (path, node) = nodes[number];
            let shape = match node.kind {
                Kind::Function => "box",
                Kind::Module => "folder",
                Kind::Leaf => "ellipse",
                Kind::Port => "hexagon",
                Kind::Alias => "cds",
                Kind::Adapter => "cylinder",
                Kind::Param => "parallelogram",
            };
            format!("        {} [label={}, shape={shape}];", quote(path), quote(&node.name))
        }));
        lines.push("    }".to_owned());
    }
    lines.extend(
        graph.edges.iter().map(|(from, to)| format!("    {} -> {};", quote(from), quote(to))),
    );
    lines.join("\n") + "\n}\n"
}
