//! Makes an adapter's functions valid outside the impl of their target trait.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, GenericParam, Ident, Type};

use crate::model::AssocType;
use crate::parse::item;
use crate::syntax::generics::{self, Generics};
use crate::syntax::mentions::{self, Mentions, Replace};
use crate::syntax::tokens::{self, is_path_separator, is_word};
use crate::syntax::visit_mut::{self, VisitMut};
use crate::syntax::{borrows, types};

/// An inherent impl cannot declare a parameter that its type does not use, so each function takes
/// those of `moved` that it needs. Gives their names.
pub fn adopt(function: &mut item::Function, moved: &Generics) -> Vec<Ident> {
    if moved.params.is_empty() {
        return Vec::new();
    }
    let sig = &function.sig;
    let body = &function.body;
    let mut words = Vec::new();
    tokens::any_word(quote!(#sig #body), |word, _, _| {
        words.push(word.clone());
        false
    });
    // A constant can also be named inside a format string.
    let text = body
        .as_ref()
        .filter(|_| moved.names().count() > moved.types().count())
        .map(ToString::to_string)
        .unwrap_or_default();
    let in_text = |name: &&Ident| {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| *name == it)
    };
    words.extend(moved.names().filter(|name| !moved.has_type(name)).filter(in_text).cloned());
    let word = |param: &GenericParam| match param {
        GenericParam::Lifetime(param) => Some(param.lifetime.ident.clone()),
        param => generics::name(param).cloned(),
    };
    // A parameter that is needed brings along those that its bounds mention.
    for _ in &moved.params {
        for mentions in moved.predicates.iter().map(|it| Mentions::of_predicates([it])) {
            let mut together: Vec<_> =
                moved.params.iter().filter(|it| mentions.has_param(it)).filter_map(word).collect();
            if together.iter().any(|it| words.contains(it)) {
                together.retain(|it| !words.contains(it));
                words.append(&mut together);
            }
        }
    }
    let needed = moved.clone().split_off(|param| word(param).is_some_and(|it| words.contains(&it)));
    let names = needed.names().cloned().collect();
    let own = &mut function.sig.generics;
    let mut all = Generics { params: needed.params, predicates: Vec::new() };
    for param in std::mem::take(&mut own.params) {
        all.declare(param);
    }
    own.params.extend(all.params);
    own.make_where_clause().predicates.extend(needed.predicates);
    names
}

/// Spells out `Self::Tx`, which means nothing outside the target trait's impl.
pub struct OwnTypes(Vec<syn::TraitItemType>);

impl OwnTypes {
    pub fn new(types: &[AssocType]) -> Self {
        let mut all: Vec<_> = types.iter().map(|it| it.written.clone()).collect();
        let mut own = Self(Vec::new());
        // One type may name another. Those that name each other are left for the compiler.
        let is_ready = |item: &syn::TraitItemType, waiting: &[syn::TraitItemType]| {
            let mentions = Mentions::of_types(item.default.as_ref().map(|(_, ty)| ty));
            !mentions.projections_of_self().any(|name| waiting.iter().any(|it| it.ident == *name))
        };
        while let Some(ready) = all.iter().position(|item| is_ready(item, &all)) {
            let mut item = all.remove(ready);
            own.visit_trait_item_type_mut(&mut item);
            own.0.push(item);
        }
        own
    }

    fn find(&self, name: &Ident) -> Option<(&syn::Generics, &Type)> {
        let found = self.0.iter().find(|it| it.ident == *name)?;
        Some((&found.generics, &found.default.as_ref()?.1))
    }

    pub fn function(&mut self, function: &mut item::Function) {
        if !self.0.is_empty() {
            self.visit_signature_mut(&mut function.sig);
            function.body = function
                .body
                .as_ref()
                .map(|body| tokens::refill(body, self.tokens(body.stream(), 0)));
        }
    }

    fn tokens(&self, tokens: TokenStream, depth: usize) -> TokenStream {
        let trees = tokens::trees(tokens);
        let mut output = TokenStream::new();
        let mut at = 0;
        // The `Self` of an impl or a trait in the body is another.
        let mut is_nested_item = false;
        while let Some(tree) = trees.get(at) {
            if is_word(Some(tree), "Self")
                && is_path_separator(&trees, at + 1)
                && let Some(TokenTree::Ident(name)) = trees.get(at + 3)
                && let Some((generics, ty)) = self.find(name)
                && generics.params.is_empty()
            {
                at += 4;
                output.extend(if is_path_separator(&trees, at) {
                    quote!(<#ty>)
                } else {
                    quote!(#ty)
                });
                continue;
            }
            is_nested_item |= is_word(Some(tree), "impl") || is_word(Some(tree), "trait");
            match tree {
                TokenTree::Group(group) if is_nested_item => {
                    is_nested_item = group.delimiter() != proc_macro2::Delimiter::Brace;
                    group.to_tokens(&mut output);
                }
                TokenTree::Group(group) if depth < crate::parse::survey::MAX_NESTING => {
                    tokens::refill(group, self.tokens(group.stream(), depth + 1))
                        .to_tokens(&mut output);
                }
                other => other.to_tokens(&mut output),
            }
            at += 1;
        }
        output
    }
}

impl VisitMut for OwnTypes {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Path(node) = &*ty else { return };
        if let Some(item) = mentions::projection_of_self(node).filter(|_| node.qself.is_none())
            && let Some((generics, value)) = self.find(&item.ident)
        {
            let mut value = value.clone();
            for pair in generics.params.iter().zip(types::arguments(item)) {
                match pair {
                    (GenericParam::Lifetime(param), GenericArgument::Lifetime(given)) => {
                        borrows::rewriter(|it| {
                            (it == Some(&param.lifetime)).then(|| given.clone())
                        })
                        .visit_type_mut(&mut value);
                    }
                    (GenericParam::Type(param), GenericArgument::Type(given)) => {
                        Replace::new(&param.ident, given).visit_type_mut(&mut value);
                    }
                    _ => {}
                }
            }
            *ty = value;
        }
    }
}
