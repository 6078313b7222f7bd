//! Joins the crates of a workspace into one graph.

use std::collections::HashMap;

use anyhow::Result;

use super::forms::{self, is_impl};
use super::layers::{self, Found};
use super::mark;
use super::spelling::{self, Naming};
use super::{Graph, Kind, Layer, Node, Role, UnitKind};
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
    /// The port that an impl of each trait is for, and what the impl makes of its type.
    ports: HashMap<String, (String, Kind)>,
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
            impls.into_iter().for_each(|(item, of)| _ = extraction.add_impl(unit, item, of));
        }
        units.iter().try_for_each(|unit| extraction.add_layers(unit))?;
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
            let adapters = form.filled_by.iter().map(|it| (it, Kind::Adapter));
            let wrappers = form.wrapped_by.iter().map(|it| (it, Kind::Wrapper));
            for (implemented, kind) in adapters.chain(wrappers) {
                self.ports.extend(docs.path(implemented.id).map(|it| (it, (path.clone(), kind))));
            }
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

    /// Adds the type of an impl, if that makes it an adapter or a wrapper.
    fn add_impl(&mut self, unit: &'a Unit, item: &'a Item, of: &'a Impl) -> Option<()> {
        let docs = &unit.docs;
        let (port, kind) = self.ports.get(&docs.path(of.r#trait.as_ref()?.id)?)?.clone();
        let path = docs.path(of.r#for.resolved_path.as_ref()?.id)?;
        let name = path.rsplit("::").next()?;
        let is_mock = name.strip_prefix("Mock") == port.rsplit("::").next()
            && crate_of(&path) == crate_of(&port);
        if is_mock || ["entrait_impl", "unimock"].contains(&crate_of(&path)) {
            return None;
        }
        let path = self.add_value(docs, kind, &of.r#for, item);
        let mut deps = of.generics.traits_of(|ty| is_impl(docs, ty), |_| false);
        // A wrapper's own port is what lies beneath it.
        deps.retain(|it| kind != Kind::Wrapper || docs.path(it.id).as_ref() != Some(&port));
        self.needs.extend(deps.into_iter().map(|bound| (path.clone(), docs, bound)));
        self.graph.edges.insert((port, path));
        Some(())
    }

    fn add_layers(&mut self, unit: &'a Unit) -> Result<()> {
        let mut gaps = Vec::new();
        for Found { app, port, role, item, value } in layers::all(unit, &self.graph, &mut gaps)? {
            let kind = match role {
                Role::Wraps => Kind::Wrapper,
                Role::Observes => Kind::Observer,
            };
            let path = self.add_value(&unit.docs, kind, value, item);
            self.graph.edges.insert((port.clone(), path.clone()));
            let layers = self.graph.layers.entry(port).or_default();
            let position = 1 + layers.iter().filter(|it| it.app == app).count();
            layers.push(Layer { app, role, position, path });
        }
        self.graph.gaps.extend(gaps);
        Ok(())
    }

    /// Adds the node of a type, and gives its path. One from outside the workspace is shown where
    /// its `user` is.
    fn add_value(&mut self, docs: &Crate, kind: Kind, ty: &Type, user: &Item) -> String {
        let named = ty.resolved_path.as_ref().and_then(|it| docs.path(it.id));
        let (path, value) = match named.and_then(|it| self.defined.get_key_value(&it)) {
            Some((path, defined)) => {
                let name = path.rsplit("::").next().unwrap_or_default();
                (path.clone(), node(kind, name, crate_of(path), Some(defined)))
            }
            None => {
                let name = spelling::of(docs, ty, Naming::Names);
                let home = docs.path(docs.root).unwrap_or_default();
                (spelling::of(docs, ty, Naming::Paths), node(kind, &name, &home, Some(user)))
            }
        };
        let value = self.graph.nodes.entry(path.clone()).or_insert(value);
        // A type that is both is shown as an adapter.
        if kind == Kind::Adapter && value.kind == Kind::Wrapper {
            value.kind = kind;
        }
        path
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
