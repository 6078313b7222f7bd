//! Settles `cfg` and `cfg_attr` inside an item, so that no later stage has to know of them.
//!
//! The compiler evaluates the conditions on an item before it calls a macro, but not those inside.
//! When the first pass meets some, it asks: it emits the item again under a second attribute, with
//! one `#[cfg_attr(condition, doc = "marker")]` for each. The markers that reach the second pass
//! are the conditions that hold.

use std::collections::HashSet;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{Attribute, FnArg, GenericParam, Generics, Meta, Signature};

use crate::syntax::tokens::{self, group, is_punct, is_word, spelling};

const MARKER: &str = "entrait-cfg:";

pub enum Conditions {
    /// The first pass. It takes every condition as true, and notes it.
    Asking(Vec<(String, TokenStream)>),
    /// The second pass, with the conditions that hold.
    Known(HashSet<String>),
}

impl Default for Conditions {
    fn default() -> Self {
        Self::Asking(Vec::new())
    }
}

impl Conditions {
    /// Takes the markers off the front of an item.
    pub fn answered(item: TokenStream) -> (Self, TokenStream) {
        let trees = tokens::trees(item);
        let mut rest = trees.as_slice();
        let mut holding = HashSet::new();
        while is_punct(rest.first(), '#')
            && let Some(attribute) = group(rest.get(1), Delimiter::Bracket)
            && attribute.to_string().contains(MARKER)
        {
            let inside = tokens::trees(attribute.stream());
            if is_word(inside.first(), "doc")
                && let Some(TokenTree::Literal(literal)) = inside.get(2)
                && let syn::Lit::Str(marker) = syn::Lit::new(literal.clone())
            {
                holding.insert(marker.value());
            }
            rest = &rest[2..];
        }
        (Self::Known(holding), tokens::stream(rest))
    }

    /// The markers to put on the item, if there is anything to ask.
    pub fn questions(&self) -> Option<TokenStream> {
        match self {
            Self::Asking(asked) if !asked.is_empty() => {
                let markers = asked.iter().map(|it| &it.0);
                let conditions = asked.iter().map(|it| &it.1);
                Some(quote!(#(#[cfg_attr(#conditions, doc = #markers)])*))
            }
            _ => None,
        }
    }

    fn holds(&mut self, condition: &[TokenTree]) -> bool {
        let condition = tokens::stream(condition);
        let marker = format!("{MARKER}{}", spelling(&condition));
        match self {
            Self::Asking(asked) => {
                if asked.iter().all(|(other, _)| *other != marker) {
                    asked.push((marker, condition));
                }
                true
            }
            Self::Known(holding) => holding.contains(&marker),
        }
    }

    /// Unfolds `cfg_attr` and removes `cfg`. False if what bears the attributes is configured out.
    pub fn keeps(&mut self, attrs: &mut Vec<Attribute>) -> bool {
        let mut kept = true;
        let mut pending = std::mem::take(attrs);
        pending.reverse();
        while let Some(attr) = pending.pop() {
            let list = match &attr.meta {
                Meta::List(list) if list.path.is_ident("cfg") || list.path.is_ident("cfg_attr") => {
                    list
                }
                _ => {
                    attrs.push(attr);
                    continue;
                }
            };
            let inside = tokens::trees(list.tokens.clone());
            let mut pieces = tokens::split(&inside, ',').into_iter();
            let holds = self.holds(pieces.next().unwrap_or_default());
            if list.path.is_ident("cfg") {
                kept &= holds;
            } else if holds {
                let metas = pieces.filter_map(|piece| syn::parse2(tokens::stream(piece)).ok());
                pending.extend(metas.rev().map(|meta| Attribute { meta, ..attr.clone() }));
            }
        }
        kept
    }

    /// Removes the elements of a list that are configured out.
    pub fn filter<T, P: Default>(
        &mut self,
        list: &mut Punctuated<T, P>,
        attrs: fn(&mut T) -> &mut Vec<Attribute>,
    ) {
        if list.iter_mut().any(|element| !attrs(element).is_empty()) {
            *list = std::mem::take(list)
                .into_iter()
                .filter_map(|mut element| self.keeps(attrs(&mut element)).then_some(element))
                .collect();
        }
    }

    pub fn filter_generics(&mut self, generics: &mut Generics) {
        self.filter(&mut generics.params, |param| match param {
            GenericParam::Lifetime(param) => &mut param.attrs,
            GenericParam::Type(param) => &mut param.attrs,
            GenericParam::Const(param) => &mut param.attrs,
        });
    }

    pub fn filter_signature(&mut self, signature: &mut Signature) {
        self.filter_generics(&mut signature.generics);
        self.filter(&mut signature.inputs, |input| match input {
            FnArg::Receiver(receiver) => &mut receiver.attrs,
            FnArg::Typed(typed) => &mut typed.attrs,
        });
    }
}
