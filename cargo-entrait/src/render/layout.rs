//! Where the nodes go. Two crates do the work: one draws a small graph well, and one sorts a large
//! graph into layers fast.

use std::collections::BTreeMap;

use dagre::graph::GraphOptions;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use rust_sugiyama::configure::{Config, RankingType};
use serde::Serialize;

use super::geometry::{Point, Rect};
use super::route::Columns;
use crate::graph::{Graph, Node};

const HEIGHT: f64 = 26.0;
/// From a crate's frame to its columns, and to its title.
const PADDING: f64 = 9.0;
/// Above this many nodes and edges, routed arrows take seconds to find and are too many to follow.
const MAX_ROUTED: usize = 400;

#[derive(Default, Serialize)]
pub struct Layout {
    /// In the order of the graph's nodes.
    pub nodes: Vec<Rect>,
    pub crates: Vec<(String, Rect)>,
    /// Empty unless the layers are folded.
    pub layers: Vec<Rect>,
    /// The points of each edge, if the edges are routed. The curve from one point to the next stays
    /// in the rectangle that they span.
    pub routes: Vec<Vec<Point>>,
}

/// The page's labels are in a monospace font of 13 pixels.
fn width(label: &str) -> f64 {
    let columns: usize = label.chars().map(|it| if it < '\u{1100}' { 1 } else { 2 }).sum();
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
        // With room for the crate's title, which then lies in one column, where no arrow climbs.
        let width = width(&node.name).max(width(&node.home));
        let slot = NodeLabel { width, height: HEIGHT, ..Default::default() };
        drawn.set_node(number.to_string(), Some(slot));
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
        ranksep: 56.0,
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
    let slots = Vec::from_iter((0..graph.nodes.len()).map(|number| rect(&number.to_string())));
    let columns = Columns::of(&slots);
    let mut layout = Layout::default();
    for (slot, node) in slots.iter().zip(graph.nodes.values()) {
        let width = width(&node.name);
        layout.nodes.push(Rect { x: slot.x + (slot.width - width) / 2.0, width, ..*slot });
    }
    for (name, members) in &crates {
        let spanned = || members.iter().map(|number| columns.around(&slots[*number]));
        let left = spanned().map(|it| it.left).fold(f64::INFINITY, f64::min) - PADDING;
        let right = spanned().map(|it| it.right).fold(f64::NEG_INFINITY, f64::max) + PADDING;
        layout
            .crates
            .push(((*name).to_owned(), Rect { x: left, width: right - left, ..rect(name) }));
    }
    for (from, to) in edges {
        let edge = drawn.edge(&from.to_string(), &to.to_string(), None);
        let lanes = Vec::from_iter(edge.iter().flat_map(|it| &it.points).map(|it| (it.x, it.y)));
        layout.routes.push(columns.route(&layout.nodes[*from], &layout.nodes[*to], &lanes));
    }
    layout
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
    let nodes = Vec::from_iter(graph.nodes.values());
    let layers = layers(nodes.len(), edges);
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
    let mut top = HEADING;
    let mut lines = Vec::new();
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
                let width = column.iter().map(|it| width(&nodes[*it].name)).fold(0.0, f64::max);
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

#[cfg(test)]
mod tests {
    use std::hash::{DefaultHasher, Hash, Hasher};

    use super::*;
    use crate::graph::Kind;

    /// With cycles, and names of many lengths.
    fn arbitrary_graph(seed: usize) -> Graph {
        let mut hasher = DefaultHasher::new();
        let mut below = |limit: usize| {
            seed.hash(&mut hasher);
            hasher.finish() as usize % limit
        };
        let mut graph = Graph::default();
        let count = 2 + below(20);
        for number in 0..count {
            let name = "N".repeat(1 + below(24));
            let home = "crate".repeat(1 + below(4));
            let node =
                Node { kind: Kind::Function, name, home, place: None, docs: None, within: None };
            graph.nodes.insert(number.to_string(), node);
        }
        let pairs =
            (0..count * 3 / 2).map(|_| (below(count).to_string(), below(count).to_string()));
        graph.edges.extend(pairs.filter(|(from, to)| from != to));
        graph
    }

    /// Whether the rectangle that two points span reaches into `rect`.
    fn enters(a: Point, b: Point, rect: &Rect) -> bool {
        let is_across = a.0.max(b.0) > rect.x + 0.1 && a.0.min(b.0) < rect.right() - 0.1;
        is_across && a.1.max(b.1) > rect.y && a.1.min(b.1) < rect.y + rect.height
    }

    #[test]
    fn an_arrow_joins_its_nodes_and_enters_no_node_or_title() {
        for seed in 0..60 {
            let graph = arbitrary_graph(seed);
            let layout = of(&graph);
            let titles = layout.crates.iter().map(|(name, frame)| Rect {
                x: frame.x + PADDING,
                y: frame.y + 4.0,
                width: width(name) - 2.0 * PADDING,
                height: 16.0,
            });
            let obstacles = Vec::from_iter(titles.chain(layout.nodes.iter().copied()));
            assert_eq!(layout.routes.len(), graph.edges.len());
            for (route, (from, to)) in layout.routes.iter().zip(graph.numbered_edges()) {
                for ((x, y), node) in [(route[0], from), (route[route.len() - 1], to)] {
                    let node = layout.nodes[node];
                    let from_side = (x - node.x).abs().min((x - node.right()).abs());
                    assert!(from_side < 0.1 && y == node.middle(), "graph {seed}: {route:?}");
                }
                for step in route.windows(2) {
                    let entered = obstacles.iter().position(|it| enters(step[0], step[1], it));
                    assert_eq!(entered, None, "graph {seed}: {step:?}");
                }
            }
        }
    }
}
