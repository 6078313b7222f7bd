//! A blueprint's graph as a Mermaid flowchart. Arrows lead from a value to what is made of it.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::graph::Lifecycle;
use super::model::Blueprint;
use crate::syntax::tokens::plain;

pub fn flowchart(blueprint: &Blueprint) -> String {
    let (graph, mut text) = (&blueprint.graph, String::from("flowchart LR\n"));
    let mut line = |line: String| _ = writeln!(text, "    {line}");
    let label = |key: usize, kind: &str| format!("\"{} ({kind})\"", escape(&blueprint.names[key]));
    for key in &graph.inputs {
        line(format!("t{key}[/{}/]", label(*key, "app input")));
    }
    for key in graph.scopes.iter().flat_map(|scope| &scope.inputs).collect::<BTreeSet<_>>() {
        line(format!("t{key}[/{}/]", label(*key, "scope input")));
    }
    for constructor in &graph.constructors {
        let key = constructor.provides;
        line(match constructor.lifecycle {
            Lifecycle::Singleton => format!("t{key}[[{}]]", label(key, "singleton")),
            Lifecycle::Scoped => format!("t{key}[{}]", label(key, "scoped")),
            Lifecycle::Transient => format!("t{key}([{}])", label(key, "transient")),
        });
    }
    for constructor in &graph.constructors {
        for need in constructor.needs.iter().map(|need| need.key).collect::<BTreeSet<_>>() {
            line(format!("t{need} --> t{}", constructor.provides));
        }
    }
    for (index, (scope, written)) in graph.scopes.iter().zip(&blueprint.scopes).enumerate() {
        line(format!("s{index}{{{{\"{} (scope)\"}}}}", escape(&plain(&written.name.ident))));
        scope.builds.iter().for_each(|key| line(format!("t{key} -.-> s{index}")));
    }
    text
}

/// A label is read as HTML and as Markdown. Mermaid's entity codes keep it text.
fn escape(name: &str) -> String {
    let (mut text, mut previous) = (String::new(), ' ');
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
