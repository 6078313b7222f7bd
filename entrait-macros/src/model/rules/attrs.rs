//! Which of the user's attributes reach which generated items.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{AttrStyle, Attribute, Meta, parse_quote};

use crate::syntax::tokens::{self, is_word};

#[derive(Clone, Default)]
pub struct Attrs {
    pub docs: Vec<Attribute>,
    /// `must_use` and `deprecated`, which are allowed on a declaration alone.
    pub declaration: Vec<Attribute>,
    pub track_caller: Option<Attribute>,
    /// Lint levels, for every item that repeats the user's tokens.
    pub lints: Vec<Attribute>,
    /// The rest, which stay with the body.
    pub others: Vec<Attribute>,
}

impl Attrs {
    /// Sorts outer attributes, and inner ones as if they were outer.
    pub fn new<'a>(attrs: impl IntoIterator<Item = &'a Attribute>) -> Self {
        let mut sorted = Self::default();
        for attr in attrs {
            let outer = Attribute { style: AttrStyle::Outer, ..attr.clone() };
            let name = attr.path().get_ident().map(ToString::to_string).unwrap_or_default();
            match name.as_str() {
                "doc" => sorted.docs.push(outer),
                "must_use" => sorted.declaration.push(outer),
                "deprecated" => {
                    sorted.declaration.push(outer);
                    sorted.lints.push(parse_quote!(#[allow(deprecated)]));
                }
                "track_caller" => sorted.track_caller = Some(outer),
                "allow" | "warn" | "deny" | "forbid" => sorted.lints.push(outer),
                "expect" => sorted.lints.extend(expectation_as_allow(attr)),
                _ if matches!(attr.style, AttrStyle::Outer) => sorted.others.push(outer),
                _ => {}
            }
        }
        sorted
    }

    /// Whether one of the other attributes has a path that ends in `name`.
    pub fn has(&self, name: &str) -> bool {
        self.others
            .iter()
            .any(|attr| attr.path().segments.last().is_some_and(|last| last.ident == name))
    }
}

/// A copy need not meet the expectation. `dead_code` is left out: an `allow` on the trait would
/// count as a use of the function, and so fail the user's own `expect`.
fn expectation_as_allow(attr: &Attribute) -> Option<Attribute> {
    let Meta::List(list) = &attr.meta else { return None };
    let trees = tokens::trees(list.tokens.clone());
    let lints: Vec<TokenStream> = tokens::split(&trees, ',')
        .into_iter()
        .filter(|lint| !lint.is_empty() && !is_word(lint.first(), "dead_code"))
        .map(tokens::stream)
        .collect();
    let only_reason = lints.first().is_none_or(|first| first.to_string().starts_with("reason"));
    let lints = quote!(#(#lints),*);
    (!only_reason).then(|| parse_quote!(#[allow(#lints)]))
}
