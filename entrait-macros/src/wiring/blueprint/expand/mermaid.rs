//! A blueprint's graph as a Mermaid flowchart. Arrows lead from a value to what is made of it.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::syntax::tokens::{plain, spelling};
use crate::wiring::blueprint::graph::{Key, Lifecycle};
use crate::wiring::blueprint::model::Blueprint;

pub fn flowchart(blueprint: &Blueprint) -> String {
    let graph = &blueprint.graph;
    let mut text = String::from("flowchart LR\n");
    let mut line = |line: String| _ = writeln!(text, "    {line}");
    let label =
        |key: usize, kind: &str| format!("\"{} ({kind})\"", escape(&blueprint.keys.names[key]));
    for key in &graph.inputs {
        line(format!("t{key}[/{}/]", label(*key, "app input")));
    }
    let given = BTreeSet::from_iter(graph.scopes.iter().flat_map(|scope| &scope.inputs));
    for key in given.into_iter().filter(|key| blueprint.constructor_of(**key).is_none()) {
        line(format!("t{key}[/{}/]", label(*key, "scope input")));
    }
    for constructor in &graph.constructors {
        let key = constructor.provides;
        line(match constructor.lifecycle {
            Lifecycle::Singleton => format!("t{key}[[{}]]", label(key, "singleton")),
            Lifecycle::Scoped => format!("t{key}[{}]", label(key, "scoped")),
            Lifecycle::Transient => format!("t{key}([{}])", label(key, "transient")),
            Lifecycle::View => format!("t{key}>{}]", label(key, "view")),
        });
    }
    for constructor in &graph.constructors {
        let own = constructor.needs.iter().filter(|it| !it.for_hook);
        for need in BTreeSet::from_iter(own.map(|it| it.key)) {
            line(format!("t{need} --> t{}", constructor.provides));
        }
    }
    for (index, (scope, written)) in graph.scopes.iter().zip(&blueprint.scopes).enumerate() {
        let mut kind = match &written.unit {
            Some(unit) => format!("unit {}", escape(&spelling(unit))),
            None => "scope".to_owned(),
        };
        if written.on_commit {
            kind.push_str(", on_commit");
        }
        line(format!("s{index}{{{{\"{} ({kind})\"}}}}", escape(&plain(&written.name.ident))));
        scope.builds.iter().for_each(|key| line(format!("t{key} -.-> s{index}")));
    }
    for (index, bound) in blueprint.hooks.iter().flatten().enumerate() {
        let name = escape(&plain(&bound.hook.call.ident));
        let kind = bound.hook.kind.name();
        line(format!("h{index}[\\\"{name} ({kind})\"/]"));
        bound.parameters.iter().for_each(|it| line(format!("t{} -.-> h{index}", it.key)));
    }
    let provided = blueprint.constructors.iter().zip(&graph.constructors).flat_map(|(it, node)| {
        let ports = it.lending.ports.iter().map(spelling);
        let objects = it.lending.objects.iter().map(spelling);
        ports.chain(objects).map(|name| (node.provides, name))
    });
    let provided = provided.map(|(key, name)| (key, name, "==>".to_owned()));
    let mut ports = Vec::new();
    for (key, name, arrow) in provided.chain(layers(blueprint)) {
        let index = ports.iter().position(|it| *it == name).unwrap_or(ports.len());
        if index == ports.len() {
            line(format!("p{index}(\"{} (port)\")", escape(&name)));
            ports.push(name);
        }
        line(format!("t{key} {arrow} p{index}"));
    }
    text
}

/// Each wrapper and observer: its value, its port, and an arrow with its place from the outside.
fn layers(blueprint: &Blueprint) -> Vec<(Key, String, String)> {
    let mut layers: Vec<(Key, String, String)> = Vec::new();
    let selections = &blueprint.app.selections;
    for layer in &blueprint.layers {
        // The port's node has the name under which it is provided.
        let mut ports = Vec::new();
        for index in layer.namesakes(selections) {
            let port = spelling(&selections[index].name);
            ports.extend((!ports.contains(&port)).then_some(port));
        }
        ports.extend(ports.is_empty().then(|| spelling(&layer.port)));
        for port in ports {
            let place = 1 + layers.iter().filter(|(_, other, _)| *other == port).count();
            layers.push((layer.value, port, format!("-- \"{place}: {}\" --o", layer.role.name())));
        }
    }
    layers
}

/// A label is read as HTML and as Markdown. Mermaid's entity codes keep it text.
fn escape(name: &str) -> String {
    let mut text = String::new();
    let mut previous = ' ';
    for character in name.chars() {
        match character {
            '<' => text.push_str("#lt;"),
            '>' => text.push_str("#gt;"),
            '&' => text.push_str("#amp;"),
            '"' => text.push_str("#quot;"),
            ' ' | ':' | ',' | '(' | ')' | '+' | '=' | '\'' => text.push(character),
            // Only at the start of a word does it begin an emphasis.
            '_' if previous.is_alphanumeric() => text.push('_'),
            _ if character.is_alphanumeric() => text.push(character),
            _ => _ = write!(text, "#{};", u32::from(character)),
        }
        previous = character;
    }
    text
}
