//! Whether `#[diagnostic::..]` will resolve where the attribute was written.
//!
//! `diagnostic` comes from the implicit prelude and has no absolute path. Under
//! `no_implicit_prelude`, or beside a module of that name, it is a hard error, and no token that a
//! macro is given or can emit tells the two situations from the usual one. So we look at the text.

use std::cell::RefCell;
use std::path::PathBuf;

use proc_macro::Span;

pub fn allows_diagnostics() -> bool {
    let site = Span::call_site();
    // `#[::entrait::entrait]` is how one writes it without a prelude, and works from any file.
    let is_absolute = site.source_text().is_some_and(|text| text.starts_with("#[::"));
    !is_absolute && !site.local_file().is_some_and(file_rules_out)
}

fn file_rules_out(file: PathBuf) -> bool {
    thread_local! {
        /// Attributes are expanded file by file, so the last answer is nearly always the next.
        static LAST: RefCell<Option<(PathBuf, bool)>> = const { RefCell::new(None) };
    }
    LAST.with_borrow_mut(|last| match last {
        Some((known, answer)) if *known == file => *answer,
        _ => {
            let answer = std::fs::read_to_string(&file).is_ok_and(|text| rules_out(&text));
            last.insert((file, answer)).1
        }
    })
}

fn rules_out(text: &str) -> bool {
    let is_suspect = |it: &str| it.contains("no_implicit_prelude") || it.contains("diagnostic");
    if !is_suspect(text) {
        return false;
    }
    let mut statements = (text.lines())
        .filter(|line| is_suspect(line))
        .flat_map(|line| line.split("//").take(1).flat_map(|code| code.split(';')));
    statements.any(|code| {
        let words: Vec<_> = code.split(|it: char| !it.is_alphanumeric() && it != '_').collect();
        let defines = ["mod", "struct", "enum", "trait", "type"].map(|it| [it, "diagnostic"]);
        (words.contains(&"no_implicit_prelude") && code.contains('#'))
            || words.windows(2).any(|pair| defines.iter().any(|it| it == pair))
            || (words.contains(&"use")
                && words.contains(&"diagnostic")
                && !code.contains("diagnostic::"))
            || code.contains("diagnostic::{self")
    })
}

#[cfg(test)]
mod tests {
    use super::rules_out;

    #[test]
    fn what_hides_the_namespace() {
        assert!(rules_out("#![no_implicit_prelude]"));
        assert!(rules_out("#[no_implicit_prelude]\nmod strict {}"));
        assert!(rules_out("struct A; pub mod diagnostic;"));
        assert!(rules_out("use crate::{diagnostic, lexer};"));
        assert!(rules_out("use crate::diagnostic::{self, Level};"));
    }

    #[test]
    fn what_only_mentions_it() {
        assert!(!rules_out("// mod diagnostic, #![no_implicit_prelude]"));
        assert!(!rules_out("use crate::diagnostic::Level;"));
        assert!(!rules_out("#[diagnostic::do_not_recommend]\nlet diagnostic = 1;"));
    }
}
