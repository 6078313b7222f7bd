//! Joins the crates of a workspace into one graph.

use std::collections::HashMap;

use anyhow::Result;

use super::forms::{self, is_impl};
use super::mark;
use super::spelling::{self, Naming};
use super::{Graph, Kind, Node, UnitKind};
use crate::build::Unit;
use crate::rustdoc::{Crate, Impl, Item, Path, Type};

fn crate_of(path: &str) -> &str {
    path.split("::").next().unwrap_or_default()
}

fn node(kind: Kind, name: &str, home: &str, item: Option<&Item>) -> Node {
    let span = item.and_then(|it| it.span.as_ref());
    Node {
        kind,
        name: name.to_owned(),
        home: home.to_owned(),
        place: span.map(|it| (it.filename.to_string_lossy().replace('\\', "/"), it.begin.0)),
        docs: item.and_then(mark::written_docs),
        within: None,
    }
}

#[derive(Default)]
struct Extraction<'a> {
    graph: Graph,
    /// Every item of the workspace, by its path.
    defined: HashMap<String, &'a Item>,
    /// The port that an impl of each trait fills.
    ports: HashMap<String, String>,
    /// Each bound, with the node that has it. It becomes an edge once all nodes are known.
    needs: Vec<(String, &'a Crate, &'a Path)>,
    /// Aliases without the attribute. They are part of the graph only if an arrow touches them.
    lookalikes: Vec<String>,
}

impl Graph {
    pub fn of(units: &[Unit]) -> Result<Self> {
        let mut extraction = Extraction::default();
        units.iter().try_for_each(|unit| extraction.add_traits(unit))?;
        for unit in units {
            let mut impls: Vec<_> =
                unit.docs.local_items().filter_map(|it| Some((it, it.written_impl()?))).collect();
            impls.sort_by_key(|(item, _)| item.id);
            impls.into_iter().for_each(|(item, of)| _ = extraction.add_adapter(unit, item, of));
        }
        while let Some((from, docs, bound)) = extraction.needs.pop() {
            extraction.add_need(from, docs, bound);
        }
        let mut graph = extraction.graph;
        for path in extraction.lookalikes {
            if !graph.edges.iter().any(|(from, to)| *from == path || *to == path) {
                graph.nodes.remove(&path);
            }
        }
        Ok(graph)
    }
}

impl<'a> Extraction<'a> {
    fn add_traits(&mut self, unit: &'a Unit) -> Result<()> {
        let docs = &unit.docs;
        self.defined.extend(docs.local_items().filter_map(|it| Some((docs.path(it.id)?, it))));
        for form in forms::all(docs)? {
            let Some(path) = docs.path(form.declared.id) else { continue };
            let Some(name) = &form.declared.name else { continue };
            if form.is_lookalike {
                self.lookalikes.push(path.clone());
            }
            self.ports.extend(
                form.filled_by.iter().filter_map(|it| Some((docs.path(it.id)?, path.clone()))),
            );
            self.needs.extend(form.needs.into_iter().map(|bound| (path.clone(), docs, bound)));

            let within = form.within.map(|kind| UnitKind {
                path: spelling::of(docs, kind, Naming::Paths),
                name: spelling::of(docs, kind, Naming::Names),
            });
            let plain = node(form.kind, name, crate_of(&path), Some(form.written));
            self.graph.nodes.insert(path, Node { within, ..plain });
        }
        Ok(())
    }

    fn add_adapter(&mut self, unit: &'a Unit, item: &'a Item, of: &'a Impl) -> Option<()> {
        let docs = &unit.docs;
        let port = self.ports.get(&docs.path(of.r#trait.as_ref()?.id)?)?.clone();
        let path = docs.path(of.r#for.resolved_path.as_ref()?.id)?;
        let name = path.rsplit("::").next()?;
        let is_mock = name.strip_prefix("Mock") == port.rsplit("::").next()
            && crate_of(&path) == crate_of(&port);
        if is_mock || ["entrait_impl", "unimock"].contains(&crate_of(&path)) {
            return None;
        }
        // A type from outside the workspace is shown where its impl is.
        let (path, adapter) = match self.defined.get(&path) {
            Some(defined) => {
                (path.clone(), node(Kind::Adapter, name, crate_of(&path), Some(defined)))
            }
            None => {
                let name = spelling::of(docs, &of.r#for, Naming::Names);
                let home = docs.path(docs.root)?;
                let adapter = node(Kind::Adapter, &name, &home, Some(item));
                (spelling::of(docs, &of.r#for, Naming::Paths), adapter)
            }
        };
        let deps = of.generics.traits_of(|ty| is_impl(docs, ty), |_| false);
        self.needs.extend(deps.into_iter().map(|bound| (path.clone(), docs, bound)));

        self.graph.edges.insert((port, path.clone()));
        self.graph.nodes.entry(path).or_insert(adapter);
        Some(())
    }

    fn add_need(&mut self, from: String, docs: &'a Crate, bound: &'a Path) {
        self.needs.extend(bound.nested_traits().map(|nested| (from.clone(), docs, nested)));
        let Some(path) = docs.path(bound.id) else { return };
        let is_param = crate_of(&path) == "entrait_impl" && path.contains("::Param");
        let to = match bound.types().next().filter(|_| is_param) {
            Some(value) if value.generic.is_none() => self.add_param(&from, docs, value),
            _ => path,
        };
        if to != from && self.graph.nodes.contains_key(&to) {
            self.graph.edges.insert((from, to));
        }
    }

    /// A value of a type from outside the workspace is shown in the first crate that needs it.
    fn add_param(&mut self, from: &str, docs: &Crate, value: &Type) -> String {
        let path = spelling::of(docs, value, Naming::Paths);
        let name = spelling::of(docs, value, Naming::Names);
        let named = value.resolved_path.as_ref().and_then(|it| docs.path(it.id));
        let defined = named.as_ref().and_then(|it| self.defined.get(it).copied());
        let home = match (defined, self.graph.nodes.get(from)) {
            (None, Some(user)) => user.home.clone(),
            _ => crate_of(&path).to_owned(),
        };
        let param = self
            .graph
            .nodes
            .entry(path.clone())
            .or_insert_with(|| node(Kind::Param, &name, &home, defined));
        if defined.is_none() && param.kind == Kind::Param && home < param.home {
            param.home = home;
        }
        path
    }
}
