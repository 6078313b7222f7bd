//! Types as the keys of a graph. They are matched as they are written, lifetimes aside.

use std::collections::HashMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Ident, Type};

use super::graph::Key;
use super::read::Call;
use crate::syntax::borrows::Borrows;
use crate::syntax::tokens::{self, is_punct, is_word, spelling};
use crate::syntax::types;

/// How a value becomes an argument.
#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Whole,
    Shared,
    Mutable,
}

/// A parameter of a constructor or a hook.
#[derive(Clone)]
pub struct Parameter {
    pub function: Ident,
    pub ty: Type,
    pub key: Key,
    pub passing: Passing,
}

impl Parameter {
    /// Whether it keeps others from having the value. A `&mut` does as much as a move.
    pub fn is_exclusive(&self) -> bool {
        !matches!(types::peel(&self.ty), Type::Reference(it) if it.mutability.is_none())
    }
}

#[derive(Default)]
pub struct Keys {
    /// Each key's type, as it is first written.
    pub names: Vec<String>,
    /// Whether some spelling of it shows a lifetime other than `'static`.
    pub borrows: Vec<bool>,
    /// `Cow<'static, str>` and `Cow<'_, str>` are two keys if both are provided.
    provided: HashMap<String, Key>,
    without_static: HashMap<String, Key>,
    missing: HashMap<String, Key>,
}

impl Keys {
    /// All that is provided comes before the first need.
    pub fn provide(&mut self, ty: &Type) -> Key {
        let key = *self.provided.entry(erased(ty, Static::Kept)).or_insert(self.names.len());
        self.without_static.entry(erased(ty, Static::Erased)).or_insert(key);
        self.note(key, ty)
    }

    fn note(&mut self, key: Key, ty: &Type) -> Key {
        if key == self.names.len() {
            self.names.push(spelling(types::peel(ty)));
            self.borrows.push(false);
        }
        self.borrows[key] |= Borrows::of([ty]).is_borrowed();
        key
    }

    pub fn find(&self, ty: &Type) -> Option<Key> {
        let loosely = || self.without_static.get(&erased(ty, Static::Erased));
        self.provided.get(&erased(ty, Static::Kept)).or_else(loosely).copied()
    }

    pub fn of(&mut self, ty: &Type) -> Key {
        let found = self.find(ty);
        let key = found.unwrap_or_else(|| {
            *self.missing.entry(erased(ty, Static::Erased)).or_insert(self.names.len())
        });
        self.note(key, ty)
    }

    pub fn parameters(&mut self, call: &Call) -> Vec<Parameter> {
        let find = |ty: &Type| {
            let (key, passing) = self.need(ty);
            Parameter { function: call.ident.clone(), ty: ty.clone(), key, passing }
        };
        call.needs.iter().map(find).collect()
    }

    /// `&X` borrows an `X`, unless it is the reference itself that something provides.
    fn need(&mut self, ty: &Type) -> (Key, Passing) {
        let Type::Reference(reference) = types::peel(ty) else {
            return (self.of(ty), Passing::Whole);
        };
        let is_whole = self.find(ty).is_some_and(|key| {
            let is_spelt_so =
                reference.lifetime.is_some() && self.names[key] == spelling(types::peel(ty));
            is_spelt_so || self.find(&reference.elem).is_none()
        });
        match (is_whole, reference.mutability) {
            (true, _) => (self.of(ty), Passing::Whole),
            (false, Some(_)) => (self.of(&reference.elem), Passing::Mutable),
            (false, None) => (self.of(&reference.elem), Passing::Shared),
        }
    }
}

/// Whether two types are written alike, lifetimes aside.
pub fn is_same(one: &Type, other: &Type) -> bool {
    erased(one, Static::Erased) == erased(other, Static::Erased)
}

/// What becomes of `'static` when lifetimes are erased.
#[derive(Clone, Copy, PartialEq)]
enum Static {
    Kept,
    Erased,
}

/// The type's spelling without its lifetimes.
fn erased(ty: &Type, statics: Static) -> String {
    fn erase(tokens: TokenStream, statics: Static) -> TokenStream {
        let mut kept = Vec::new();
        let mut trees = tokens.into_iter().peekable();
        while let Some(tree) = trees.next() {
            match tree {
                TokenTree::Group(group) => {
                    kept.push(tokens::refill(&group, erase(group.stream(), statics)).into());
                }
                _ if is_punct(Some(&tree), '\'')
                    && !(statics == Static::Kept && is_word(trees.peek(), "static")) =>
                {
                    trees.next();
                    if kept.pop_if(|last| is_punct(Some(last), '+')).is_none() {
                        trees
                            .next_if(|next| is_punct(Some(next), ',') || is_punct(Some(next), '+'));
                    }
                }
                other => kept.push(other),
            }
        }
        kept.into_iter().collect()
    }
    spelling(&erase(types::peel(ty).to_token_stream(), statics)).replace("<>", "")
}
