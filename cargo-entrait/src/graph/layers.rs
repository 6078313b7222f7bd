//! Finds what each app puts before its ports.
//!
//! Rustdoc shows which apps have layers, and the types of their values. It does not show a layer's
//! port, which is a number by then, so that is read from the source.

use std::collections::BTreeMap;
use std::fs;

use anyhow::Result;

use super::cfg::Cfg;
use super::forms::is_ours;
use super::options::{self, Source};
use super::{Graph, Kind, Role};
use crate::build::Unit;
use crate::rustdoc::{Crate, Item, Span, Type};

/// One port of a `wraps` or an `observes`.
pub struct Found<'a> {
    pub app: String,
    pub port: String,
    pub role: Role,
    /// The field or the constructor.
    pub item: &'a Item,
    pub value: &'a Type,
}

/// The layers of a crate's apps, the outermost first. What cannot be told is added to `gaps`.
pub fn all<'a>(unit: &'a Unit, graph: &Graph, gaps: &mut Vec<String>) -> Result<Vec<Found<'a>>> {
    let docs = &unit.docs;
    let mut found = Vec::new();
    for (app, span) in apps(docs) {
        let text = fs::read_to_string(unit.invocation.folder.join(&span.filename));
        let source = Source::at(&text.unwrap_or_default(), span.begin, Cfg::of(unit)?);
        if source.options.is_empty() {
            gaps.push(format!("the graph lacks the layers of `{app}`, which a macro writes"));
        }
        for option in &source.options {
            // Without an item, it is configured out.
            let Some((item, value)) = value_of(docs, span, option) else { continue };
            let Some(port) = port_of(graph, &app, &source, &option.port) else {
                let name = option.port.join("::");
                gaps.push(format!(
                    "the graph lacks a layer of `{app}`, since `{name}` names no one port of the workspace"
                ));
                continue;
            };
            found.push(Found { app: app.clone(), port, role: option.role, item, value });
        }
    }
    Ok(found)
}

/// Each app that has layers, with the place of its attribute.
fn apps(docs: &Crate) -> BTreeMap<String, &Span> {
    let app = |item: &Item| {
        let of = item.written_impl()?;
        of.r#trait.as_ref().filter(|it| is_ours(docs, it, "Picks"))?;
        let bounds = of.generics.traits_of(|_| true, |_| false);
        bounds.into_iter().find(|it| is_ours(docs, it, "Layers"))?;
        docs.path(of.r#for.resolved_path.as_ref()?.id)
    };
    docs.local_items().filter_map(|it| Some((app(it)?, it.span.as_ref()?))).collect()
}

/// The field or the constructor that has the option, and the type of its value.
fn value_of<'a>(
    docs: &'a Crate,
    app: &Span,
    option: &options::Written,
) -> Option<(&'a Item, &'a Type)> {
    let is_there = |it: &Span| it.filename == app.filename && option.holder.contains(&it.begin);
    let there = docs.local_items().filter(|it| it.span.as_ref().is_some_and(is_there));
    let typed = there.filter_map(|item| {
        let output = item.inner.function.as_ref().and_then(|it| it.sig.output.as_ref());
        Some((item, output.or(item.inner.struct_field.as_ref())?))
    });
    let (item, ty) = typed.min_by_key(|(item, _)| item.span.as_ref().map(|it| it.begin))?;
    Some((item, pointee(docs, ty)))
}

/// What is behind a type's pointers, its `Result` and the aliases of its crate.
fn pointee<'a>(docs: &'a Crate, ty: &'a Type) -> &'a Type {
    const AROUND: [&str; 5] = ["Box", "Arc", "Rc", "Pin", "Result"];
    let named = ty.resolved_path.as_ref();
    let argument = named.filter(|it| AROUND.contains(&it.name())).and_then(|it| it.types().next());
    let referent = ty.borrowed_ref.as_ref().map(|it| &it.r#type);
    let alias = named.and_then(|it| docs.index.get(&it.id)?.inner.type_alias.as_ref());
    let aliased = alias.map(|it| pointee(docs, &it.r#type)).and_then(|it| match it.generic {
        Some(_) => named?.types().next(),
        None => Some(it),
    });
    argument.or(referent).or(aliased).map_or(ty, |inner| pointee(docs, inner))
}

/// The port of that name. Of several, it is the one that the path or an import leads to.
fn port_of(graph: &Graph, app: &str, source: &Source, written: &[String]) -> Option<String> {
    let path = source.imported(written);
    let (name, modules) = path.split_last()?;
    let ports = graph.nodes.iter().filter(|(_, it)| it.kind == Kind::Port && it.name == *name);
    let mut ports = Vec::from_iter(ports.map(|(path, _)| path));
    let home = Vec::from_iter(app.split("::"));
    let is_under = |port: &str, modules: &[String]| {
        let segments = Vec::from_iter(port.split("::"));
        modules.iter().all(|module| match module.as_str() {
            "crate" | "super" | "self" => segments.first() == home.first(),
            module => segments.contains(&module),
        })
    };
    let is_in_scope = |port: &str| {
        let module = port.rsplit_once("::").map_or("", |(module, _)| module);
        app.starts_with(&format!("{module}::"))
    };
    let is_in_glob = |port: &str| source.globs.iter().any(|it| is_under(port, it));
    let clues: [&dyn Fn(&str) -> bool; 3] =
        [&|port| is_under(port, modules), &is_in_scope, &is_in_glob];
    for clue in clues {
        if ports.iter().any(|it| clue(it)) {
            ports.retain(|it| clue(it));
        }
    }
    ports.pop().filter(|_| ports.is_empty()).cloned()
}
