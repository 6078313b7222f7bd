//! When `function::Fn` can be a mock's name. It makes `function` a module, which must not hide
//! another module, a type or a crate.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};

use crate::parse::entry::{Contents, Kind};
use crate::syntax::tokens::{self, before, is_path_separator, is_punct, is_word};
use crate::syntax::types::PRIMITIVES;

/// Names that any program may use without an import.
const EVERYWHERE: &[&str] =
    &["std", "core", "alloc", "entrait", "unimock", "clippy", "rustfmt", "diagnostic"];

const DEFINERS: &[&str] = &["mod", "struct", "enum", "union", "trait", "type", "as", "crate"];

/// The names that some items use or define as a module or a type.
pub struct Taken(HashSet<String>);

impl Taken {
    pub fn by(items: &TokenStream) -> Self {
        let mut taken = HashSet::new();
        for entry in Contents::new(items.clone()).entries {
            tokens::any_word(entry.tokens(), |word, trees, at| {
                let previous = before(trees, at, 1);
                let next = trees.get(at + 3);
                let starts_path = is_path_separator(trees, at + 1)
                    && !at.checked_sub(2).is_some_and(|at| is_path_separator(trees, at))
                    && !is_punct(next, '<')
                    && !is_word(next, "Fn");
                if starts_path
                    || entry.kind == Kind::Use
                    || DEFINERS.iter().any(|it| is_word(previous, it))
                {
                    taken.insert(tokens::plain(word));
                }
                false
            });
        }
        Self(taken)
    }

    pub fn leaves_free(&self, function: &Ident) -> bool {
        let name = tokens::plain(function);
        !self.0.contains(&name)
            && !PRIMITIVES.contains(&name.as_str())
            && !EVERYWHERE.contains(&name.as_str())
    }
}
