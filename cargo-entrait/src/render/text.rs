//! The graph as JSON, Mermaid and DOT.

use anyhow::Result;
use serde_json::json;

use crate::graph::{Graph, Kind, Layer, Node};

/// Mermaid's `maxEdges` and `maxTextSize`. A site can raise them, but a diagram cannot.
const MERMAID_EDGES: usize = 500;
const MERMAID_CHARACTERS: usize = 50_000;

pub fn json(graph: &Graph) -> Result<String> {
    let nodes = graph.nodes.iter().map(|(path, node)| {
        let (file, line) = node.place.clone().unzip();
        let within = node.within.as_ref().map(|it| &it.path);
        // Version 1 has a fixed set of kinds.
        let is_layer = matches!(node.kind, Kind::Wrapper | Kind::Observer);
        let kind = if is_layer { Kind::Adapter } else { node.kind };
        let role = is_layer.then_some(node.kind);
        let layers = graph.layers_of(path).iter();
        let layers = layers.map(|it| json!({ "app": it.app, "option": it.role.name(), "path": it.path }));
        let layers = Vec::from_iter(layers);
        json!({ "path": path, "kind": kind, "file": file, "line": line, "within": within, "role": role, "layers": layers })
    });
    let edges = graph.edges.iter().map(|(from, to)| json!({ "from": from, "to": to }));
    let whole =
        json!({ "version": 1, "nodes": Vec::from_iter(nodes), "edges": Vec::from_iter(edges) });
    Ok(serde_json::to_string_pretty(&whole)? + "\n")
}

fn label_lines(node: &Node) -> impl Iterator<Item = String> {
    let within = node.within.as_ref().map(|it| format!("within {}", it.name));
    std::iter::once(node.name.clone()).chain(within)
}

/// Where the edge's end stands among the layers of its start.
fn edge_lines(graph: &Graph, (from, to): &(String, String)) -> Vec<String> {
    graph.layers_of(from).iter().filter(|it| it.path == *to).map(Layer::label).collect()
}

/// Why Mermaid would refuse the graph's `text`, if it would.
pub fn too_much_for_mermaid(graph: &Graph, text: &str) -> Option<String> {
    let edges = graph.edges.len();
    let characters = text.encode_utf16().count();
    if edges > MERMAID_EDGES {
        Some(format!("the graph has {edges} arrows, and Mermaid draws at most {MERMAID_EDGES}"))
    } else if characters > MERMAID_CHARACTERS {
        Some(format!(
            "the graph has {characters} characters, and Mermaid reads at most {MERMAID_CHARACTERS}"
        ))
    } else {
        None
    }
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
    let nodes = Vec::from_iter(graph.nodes.values());
    let mut lines = vec!["flowchart LR".to_owned()];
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
                Kind::Wrapper => ("[/", "\\]"),
                Kind::Observer => ("((", "))"),
                Kind::Param => ("[/", "/]"),
            };
            let label =
                Vec::from_iter(label_lines(nodes[number]).map(|it| escape(&it))).join("<br>");
            format!("        n{number}{open}\"{label}\"{close}")
        }));
        lines.push("    end".to_owned());
    }
    for (edge, (from, to)) in graph.edges.iter().zip(graph.numbered_edges()) {
        let label =
            Vec::from_iter(edge_lines(graph, edge).iter().map(|it| escape(it))).join("<br>");
        let label = if label.is_empty() { label } else { format!("|\"{label}\"|") };
        lines.push(format!("    n{from} -->{label} n{to}"));
    }
    lines.join("\n") + "\n"
}

pub fn dot(graph: &Graph) -> String {
    let quote = |text: &str| {
        let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n");
        format!("\"{escaped}\"")
    };
    let nodes = Vec::from_iter(&graph.nodes);
    let mut lines = vec!["digraph entrait {\n    rankdir=LR;".to_owned()];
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
                Kind::Wrapper => "trapezium",
                Kind::Observer => "octagon",
                Kind::Param => "parallelogram",
            };
            let label = Vec::from_iter(label_lines(node)).join("\n");
            format!("        {} [label={}, shape={shape}];", quote(path), quote(&label))
        }));
        lines.push("    }".to_owned());
    }
    for edge @ (from, to) in &graph.edges {
        let label = edge_lines(graph, edge).join("\n");
        let label = if label.is_empty() { label } else { format!(" [label={}]", quote(&label)) };
        lines.push(format!("    {} -> {}{label};", quote(from), quote(to)));
    }
    lines.join("\n") + "\n}\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mermaid_has_a_limit_on_the_text_too() {
        let excess = |length| too_much_for_mermaid(&Graph::default(), &"é".repeat(length));
        assert_eq!(excess(50_000), None);
        assert!(excess(50_001).unwrap().contains("50001 characters"));
    }
}
