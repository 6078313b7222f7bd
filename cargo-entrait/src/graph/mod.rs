//! What needs what in a workspace.

mod cfg;
pub mod earlier;
mod extract;
mod forms;
mod layers;
mod mark;
mod options;
mod spelling;

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, bail};
use serde::Serialize;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Function,
    Module,
    Leaf,
    Port,
    Alias,
    Adapter,
    Wrapper,
    Observer,
    Param,
}

pub struct Node {
    pub kind: Kind,
    /// Without the path.
    pub name: String,
    /// The crate that it is shown in.
    pub home: String,
    /// The file and line, unless it is defined outside the workspace.
    pub place: Option<(String, usize)>,
    pub docs: Option<String>,
    /// The kind of the unit of work that it opens.
    pub within: Option<UnitKind>,
}

pub struct UnitKind {
    pub path: String,
    pub name: String,
}

#[derive(Clone, Copy)]
pub enum Role {
    Wraps,
    Observes,
}

impl Role {
    /// The option's name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wraps => "wraps",
            Self::Observes => "observes",
        }
    }
}

/// A value that an app puts before a port's adapter.
pub struct Layer {
    pub app: String,
    pub role: Role,
    /// Among that app's layers of the port. The outermost is 1.
    pub position: usize,
    /// The node of the value's type.
    pub path: String,
}

impl Layer {
    pub fn label(&self) -> String {
        let app = self.app.rsplit("::").next().unwrap_or_default();
        format!("{}: {} in {app}", self.position, self.role.name())
    }
}

/// Nodes go by the path at which they are defined.
#[derive(Default)]
pub struct Graph {
    pub nodes: BTreeMap<String, Node>,
    pub edges: BTreeSet<(String, String)>,
    /// By the path of their port, app by app, the outermost first. Each is an edge too.
    pub layers: BTreeMap<String, Vec<Layer>>,
    /// What the graph is known to lack, as warnings.
    pub gaps: Vec<String>,
}

impl Graph {
    pub fn layers_of(&self, port: &str) -> &[Layer] {
        self.layers.get(port).map_or(&[], Vec::as_slice)
    }

    /// The node that `name` is the path of, or the end of the path of.
    pub fn find(&self, name: &str) -> Result<String> {
        if self.nodes.contains_key(name) {
            return Ok(name.to_owned());
        }
        let end = format!("::{name}");
        let found: Vec<_> =
            self.nodes.keys().filter(|path| path.ends_with(&end)).map(String::as_str).collect();
        let nearness = |(path, node): &(&String, &Node)| {
            let known = if name.contains("::") { path } else { &node.name };
            strsim::damerau_levenshtein(&name.to_lowercase(), &known.to_lowercase())
        };
        match (&found[..], self.nodes.iter().min_by_key(nearness)) {
            ([only], _) => Ok((*only).to_owned()),
            ([], Some((nearest, _))) => {
                bail!("there is no `{name}` in the graph; did you mean `{nearest}`?")
            }
            ([], None) => bail!("there is no `{name}`, since the graph is empty"),
            (several, _) => {
                bail!("`{name}` could be `{}`; write more of its path", several.join("` or `"))
            }
        }
    }

    /// Keeps one node and all that it reaches.
    pub fn keep_from(&mut self, root: String) {
        let mut roots = vec![root];
        let mut reached = BTreeSet::new();
        while let Some(path) = roots.pop() {
            if reached.insert(path.clone()) {
                let later = self.edges.range((path.clone(), String::new())..);
                roots.extend(later.take_while(|(from, _)| *from == path).map(|(_, to)| to.clone()));
            }
        }
        self.nodes.retain(|path, _| reached.contains(path));
        self.edges.retain(|(from, _)| reached.contains(from));
    }

    /// The edges, by the places of their ends among the nodes.
    pub fn numbered_edges(&self) -> Vec<(usize, usize)> {
        let paths: Vec<_> = self.nodes.keys().collect();
        let number = |path| paths.binary_search(&path).ok();
        self.edges.iter().filter_map(|(from, to)| Some((number(from)?, number(to)?))).collect()
    }

    /// The numbers of the nodes in each crate.
    pub fn crates(&self) -> BTreeMap<&str, Vec<usize>> {
        let mut crates = BTreeMap::<_, Vec<_>>::new();
        for (number, node) in self.nodes.values().enumerate() {
            crates.entry(node.home.as_str()).or_default().push(number);
        }
        crates
    }
}
