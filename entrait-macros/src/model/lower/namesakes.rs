//! An adapter whose functions have the names of an earlier adapter's, on the same type.
//!
//! Both would be inherent, so the later ones go in a trait. No token tells of the other block. But the
//! compiler expands a crate in one process, so we remember the blocks that we have seen.

use std::cell::RefCell;

use proc_macro2::Span;
use quote::format_ident;
use syn::{Ident, Type, Visibility};

use super::Lowering;
use crate::model::settings::Named;
use crate::parse::item;
use crate::syntax::tokens::{self, is_punct, spelling};
use crate::syntax::{source, types};

/// The inherent functions of one block.
struct Block {
    ty: String,
    target: String,
    names: Vec<String>,
}

thread_local! {
    static SEEN: RefCell<Vec<Block>> = RefCell::default();
}

impl Lowering<'_> {
    /// Gives the block a trait of its own if it needs one.
    pub(super) fn avoid_namesakes(
        &mut self,
        target: &syn::Path,
        ty: &Type,
        functions: &[item::Function],
    ) {
        let Some(last) = types::named(ty).filter(|_| self.settings.name.is_none()) else { return };
        let names = functions.iter().map(|it| it.sig.ident.to_string()).collect();
        let block = Block { ty: spelling(last), target: spelling(target), names };
        let taken = taken_names(&block);
        if taken.is_empty() || !source::is_defined_once(&last.ident) {
            SEEN.with_borrow_mut(|seen| seen.push(block));
            return;
        }
        let number = SEEN.with_borrow_mut(|seen| {
            seen.push(Block { names: Vec::new(), ..block });
            seen.len()
        });
        let ident = format_ident!("__Functions{number}", span = Span::call_site());
        self.settings.name = Some(Named { vis: Visibility::Inherited, ident });
        for call in functions.iter().filter_map(|it| own_call(it, &last.ident, &taken)) {
            let message = format!(
                "another adapter of `{}` has a `{call}` too, and this would call that one; give each of the two \
                 blocks a trait, as in `#[entrait(Queries)]`, and call it as `<Self as Queries>::{call}`",
                last.ident
            );
            self.errors.at(call.span(), message);
        }
    }
}

/// Those of its names that the adapter of another port has.
fn taken_names(block: &Block) -> Vec<String> {
    SEEN.with_borrow(|seen| {
        let others = seen.iter().filter(|it| it.ty == block.ty && it.target != block.target);
        others.flat_map(|it| &it.names).filter(|it| block.names.contains(it)).cloned().collect()
    })
}

/// A `Self::name` or `self.name(..)` in the body, which would find the inherent function first.
fn own_call(function: &item::Function, ty: &Ident, names: &[String]) -> Option<Ident> {
    let mut found = None;
    tokens::any_word(function.body.as_ref()?.stream(), |word, trees, at| {
        let before = |back| tokens::before(trees, at, back);
        let is_type =
            |tree| tokens::is_word(tree, "Self") || tokens::is_word(tree, &ty.to_string());
        let is_path = is_punct(before(1), ':') && is_type(before(3));
        let is_called =
            tokens::group(trees.get(at + 1), proc_macro2::Delimiter::Parenthesis).is_some();
        let is_method = is_punct(before(1), '.') && tokens::is_word(before(2), "self") && is_called;
        if (is_path || is_method) && names.iter().any(|name| word == name) {
            found = Some(word.clone());
        }
        found.is_some()
    });
    found
}
