//! The struct of the app or a scope: its fields, and the way into them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Type, parse_quote};

use super::holding::{Held, Holding};
use crate::syntax::tokens::generated_all;
use crate::syntax::visibility;
use crate::wiring::blueprint::graph::Key;
use crate::wiring::context::MAX_FIELDS;
use crate::wiring::{faked, slotted};

pub fn field(key: Key) -> Ident {
    format_ident!("value{key}")
}

/// The field in which a scope keeps the actions of `OnCommit`.
pub fn actions_field() -> Ident {
    format_ident!("actions")
}

pub fn actions_type() -> Type {
    parse_quote!(__actions::Actions)
}

impl Holding<'_> {
    /// Whether its fields are a context's. The app and a scope with more values than a context can
    /// have only read theirs.
    pub fn is_context(&self) -> bool {
        self.index.is_some() && self.held.len() <= MAX_FIELDS
    }

    /// A value as its field has it, in an expression or a pattern.
    pub fn wrap(&self, value: TokenStream) -> TokenStream {
        let krate = self.krate;
        if self.is_context() { quote!(#krate::contexts::Set(#value)) } else { value }
    }

    /// What leads from a field to its value. It undoes [`Self::wrap`].
    pub fn inside_field(&self) -> Option<TokenStream> {
        self.is_context().then(|| quote!(.0))
    }

    /// The place of a value in `this`, which is the struct.
    pub fn place_in(&self, this: &TokenStream, key: Key) -> TokenStream {
        let inside = self.inside_field();
        self.place(key, &|whole| {
            let field = field(whole);
            quote!(#this.#field #inside)
        })
    }

    /// A scope's context, made of the locals.
    pub fn context(&self) -> TokenStream {
        let fields = self.held.iter().map(|it| field(it.key));
        let values = self.held.iter().map(|Held { local, .. }| self.wrap(quote!(#local)));
        let actions = self.keeps_actions().then(|| {
            let field = actions_field();
            let ty = actions_type();
            let list = self.wrap(quote!(#ty::none()));
            quote!(#field: #list)
        });
        quote!(Self { #(#fields: #values,)* #actions })
    }

    /// An impl with the type parameter `param` for a scope's context, whichever of its fields are set.
    pub fn in_any_state(
        &self,
        param: &TokenStream,
        trait_ref: &TokenStream,
        items: &TokenStream,
    ) -> TokenStream {
        let ident = &self.ident;
        let fields = self.held.len() + usize::from(self.keeps_actions());
        let count = if self.is_context() { fields } else { 0 };
        let slots = Vec::from_iter((0..count).map(slotted::slot));
        quote!(impl<#(#slots,)* #param> #trait_ref for #ident<#(#slots),*> { #items })
    }

    pub fn structure(&self, doc: &str) -> syn::ItemStruct {
        let vis = generated_all(&visibility::nested(&self.target.name.vis));
        let ident = &self.ident;
        let mut item: syn::ItemStruct = parse_quote!(#[doc = #doc] #vis struct #ident {});
        if let syn::Fields::Named(fields) = &mut item.fields {
            let blank: syn::Field = parse_quote!(name: ());
            fields.named.extend(self.held.iter().map(|it| syn::Field {
                ident: Some(field(it.key)),
                ty: self.field_type(it),
                ..blank.clone()
            }));
            if let Some(ty) = self.store_type() {
                fields.named.push(syn::Field { ident: Some(faked::field()), ty, ..blank.clone() });
            }
            if self.keeps_actions() {
                fields.named.push(syn::Field {
                    ident: Some(actions_field()),
                    ty: actions_type(),
                    ..blank
                });
            }
        }
        item
    }
}
