//! The graph as one page that needs no network. Its script puts all of the user's words in as text.

use serde_json::json;

use super::layout;
use crate::graph::Graph;

pub fn page(graph: &Graph, title: &str) -> String {
    let layout = layout::of(graph);
    let nodes = graph.nodes.iter().map(|(path, node)| {
        let place = node.place.as_ref().map(|(file, line)| format!("{file}:{line}"));
        let within = node.within.as_ref().map(|it| &it.name);
        let layers = graph.layers_of(path).iter();
        let layers = Vec::from_iter(layers.map(|it| json!({ "app": it.app, "path": it.path })));
        json!({ "path": path, "name": node.name, "kind": node.kind, "place": place, "docs": node.docs, "within": within, "layers": layers })
    });
    let data = json!({ "title": title, "nodes": Vec::from_iter(nodes), "edges": graph.numbered_edges(), "layout": layout });
    format!(
        include_str!("page/page.html"),
        style = include_str!("page/style.css"),
        // Without a `<`, nothing in it can end the element that holds it.
        data = data.to_string().replace('<', "\\u003c"),
        script = include_str!("page/script.js"),
    )
}
