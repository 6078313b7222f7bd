//! Takes the import of a trait out of the module that is about to define it.

use quote::quote;
use syn::{Ident, UseTree};

use super::entry::{Entry, Kind};
use super::item::{Module, Parser};
use crate::syntax::tokens;

impl Module {
    /// Drops `use super::Name` and `use crate::Name`, also from a list in braces.
    pub fn forget_import(&mut self, name: &Ident) {
        self.contents.entries.retain_mut(|entry| {
            if entry.kind == Kind::Use
                && tokens::any_word(entry.tokens(), |word, _, _| word == name)
                && let Ok(mut import) = Parser::default().parse::<syn::ItemUse>(&entry.trees)
            {
                let is_left = prune(&mut import.tree, name, Position::Start);
                *entry = Entry::whole(quote!(#import));
                return is_left;
            }
            true
        });
    }
}

/// Where a part of an import stands.
#[derive(Clone, Copy)]
enum Position {
    Start,
    /// After `super::` or `crate::`.
    Outside,
}

/// Removes `name` from `tree`. False if nothing is left.
fn prune(tree: &mut UseTree, name: &Ident, position: Position) -> bool {
    match (tree, position) {
        (UseTree::Path(path), Position::Start)
            if path.ident == "super" || path.ident == "crate" =>
        {
            prune(&mut path.tree, name, Position::Outside)
        }
        (UseTree::Name(leaf), Position::Outside) => leaf.ident != *name,
        (UseTree::Group(group), _) => {
            for mut item in std::mem::take(&mut group.items) {
                if prune(&mut item, name, position) {
                    group.items.push(item);
                }
            }
            !group.items.is_empty()
        }
        _ => true,
    }
}
