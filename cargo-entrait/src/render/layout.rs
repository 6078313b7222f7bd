//! Where the nodes go. Two crates do the work: one draws a small graph well, and one sorts a large
//! graph into layers fast.

use std::collections::BTreeMap;

use dagre::graph::GraphOptions;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use rust_sugiyama::configure::{Config, RankingType};
use serde::Serialize;

use crate::graph::{Graph, Node};

const HEIGHT: f64 = 26.0;
/// Above this many nodes and edges, routed arrows take seconds to find and are too many to follow.
const MAX_ROUTED: usize = 400;

#[derive(Clone, Copy, Default, Serialize)]
pub struct Rect {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

#[derive(Default, Serialize)]
pub struct Layout {
    /// In the order of the graph's nodes.
    pub nodes: Vec<Rect>,
    pub crates: Vec<(String, Rect)>,
    /// Empty unless the layers are folded.
    pub layers: Vec<Rect>,
    /// The points of each edge. Empty if the edges are not routed.
    pub routes: Vec<Vec<(f64, f64)>>,
}

/// The page's labels are in a monospace font of 13 pixels.
fn width(node: &Node) -> f64 {
    let columns: usize = node.name.chars().map(|it| if it < '\u{1100}' { 1 } else { 2 }).sum();
    columns as f64 * 7.9 + 18.0
}

pub fn of(graph: &Graph) -> Layout {
    let edges = graph.numbered_edges();
    match graph.nodes.len() + edges.len() {
        0 => Layout::default(),
        1..=MAX_ROUTED => routed(graph, &edges),
        _ => folded(graph, &edges),
    }
}

fn routed(graph: &Graph, edges: &[(usize, usize)]) -> Layout {
    let mut drawn = dagre::graph::Graph::with_options(GraphOptions {
        directed: true,
        multigraph: true,
        compound: true,
    });
    for (number, node) in graph.nodes.values().enumerate() {
        drawn.set_node(
            number.to_string(),
            Some(NodeLabel { width: width(node), height: HEIGHT, ..Default::default() }),
        );
    }
    let crates = graph.crates();
    for (name, members) in &crates {
        drawn.set_node(*name, Some(NodeLabel::default()));
        members.iter().for_each(|number| _ = drawn.set_parent(&number.to_string(), Some(name)));
    }
    for (from, to) in edges {
        drawn.set_edge(from.to_string(), to.to_string(), Some(EdgeLabel::default()), None);
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 22.0,
        edgesep: 28.0,
        ranksep: 44.0,
        ..Default::default()
    };
    dagre::layout(&mut drawn, Some(options));

    let rect = |name: &str| {
        let centred = |it: &NodeLabel| {
            Some(Rect {
                x: it.x? - it.width / 2.0,
                y: it.y? - it.height / 2.0,
                width: it.width,
                height: it.height,
            })
        };
        drawn.node(name).and_then(centred).unwrap_or_default()
    };
    let route = |(from, to): &(usize, usize)| {
        let edge = drawn.edge(&from.to_string(), &to.to_string(), None);
        edge.into_iter().flat_map(|it| &it.points).map(|it| (it.x, it.y)).collect()
    };
    Layout {
        nodes: (0..graph.nodes.len()).map(|number| rect(&number.to_string())).collect(),
        crates: crates.keys().map(|name| ((*name).to_owned(), rect(name))).collect(),
        layers: Vec::new(),
        routes: edges.iter().map(route).collect(),
    }
}

/// The nodes of each layer, in the order that makes the fewest edges cross.
fn layers(count: usize, edges: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let nodes = Vec::from_iter((0..count).map(|it| (it as u32, (1.0, 1.0))));
    let edges = Vec::from_iter(edges.iter().map(|(from, to)| (*from as u32, *to as u32)));
    let config = Config {
        ranking_type: RankingType::Up,
        transpose: false,
        dummy_vertices: false,
        ..Default::default()
    };
    let mut layers: Vec<Vec<usize>> = Vec::new();
    for (mut part, ..) in rust_sugiyama::from_vertices_and_edges(&nodes, &edges, &config) {
        part.sort_by(|(_, a), (_, b)| a.1.abs().total_cmp(&b.1.abs()).then(a.0.total_cmp(&b.0)));
        for (depth, layer) in part.chunk_by(|(_, a), (_, b)| a.1 == b.1).enumerate() {
            layers.resize_with(layers.len().max(depth + 1), Vec::new);
            layers[depth].extend(layer.iter().map(|(number, _)| *number));
        }
    }
    layers
}

/// A table with a row for each crate and a column for each layer. Each cell folds its nodes into as
/// many columns as give the whole the shape of a screen.
fn folded(graph: &Graph, edges: &[(usize, usize)]) -> Layout {
    let (nodes, layers) = (Vec::from_iter(graph.nodes.values()), layers(graph.nodes.len(), edges));
    let mut cells = BTreeMap::<&str, Vec<Vec<usize>>>::new();
    for (depth, layer) in layers.iter().enumerate() {
        for number in layer {
            cells.entry(&nodes[*number].home).or_insert_with(|| vec![Vec::new(); layers.len()])
                [depth]
                .push(*number);
        }
    }
    let mut rows = Vec::from_iter(cells);
    // By the mean of their nodes' layers, so that arrows mostly lead down.
    rows.sort_by_key(|(_, cells)| {
        let depths = cells.iter().enumerate().map(|(depth, cell)| depth * cell.len());
        100 * depths.sum::<usize>() / cells.iter().map(Vec::len).sum::<usize>()
    });
    let misfit = |layout: &Layout| {
        let whole = layout.crates.last().map(|(_, it)| it.width / (it.y + it.height));
        (whole.unwrap_or(1.0) / 1.4).ln().abs()
    };
    let tables = (1..=40).map(|columns| table(&nodes, &rows, layers.len(), columns));
    tables.min_by(|a, b| misfit(a).total_cmp(&misfit(b))).unwrap_or_default()
}

fn table(
    nodes: &[&Node],
    rows: &[(&str, Vec<Vec<usize>>)],
    depth: usize,
    columns: usize,
) -> Layout {
    const GAP: f64 = 6.0;
    const MARGIN: f64 = 36.0;
    /// Room for a crate's name, which the page enlarges as it zooms out.
    const HEADING: f64 = 80.0;
    let mut layout = Layout { nodes: vec![Rect::default(); nodes.len()], ..Layout::default() };
    let (mut top, mut lines) = (HEADING, Vec::new());
    for (name, cells) in rows {
        let count = cells.iter().map(Vec::len).max().unwrap_or(1).div_ceil(columns);
        let height = count as f64 * (HEIGHT + GAP) + MARGIN;
        layout.crates.push(((*name).to_owned(), Rect { y: top, height, ..Rect::default() }));
        lines.push(count);
        top += height + HEADING;
    }
    let mut left = MARGIN / 2.0;
    for layer in 0..depth {
        let mut right = left;
        for (((_, cells), count), (_, row)) in rows.iter().zip(&lines).zip(&layout.crates) {
            let mut x = left;
            for column in cells[layer].chunks(*count) {
                let width = column.iter().map(|it| width(nodes[*it])).fold(0.0, f64::max);
                for (line, number) in column.iter().enumerate() {
                    let y = row.y + MARGIN / 2.0 + line as f64 * (HEIGHT + GAP);
                    layout.nodes[*number] = Rect { x, y, width, height: HEIGHT };
                }
                x += width + GAP;
            }
            right = right.max(x - GAP);
        }
        layout.layers.push(Rect {
            x: left - GAP,
            y: 0.0,
            width: right - left + 2.0 * GAP,
            height: top,
        });
        left = right + MARGIN * 1.5;
    }
    layout.crates.iter_mut().for_each(|(_, row)| row.width = left - MARGIN);
    layout
}
