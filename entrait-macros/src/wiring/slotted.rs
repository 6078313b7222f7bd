//! A context's struct, with a type parameter in place of each field's type.
//!
//! ```text
//! struct Meta { name: Name, age: Age }
//! struct Meta<Field0 = Vacant, Field1 = Vacant> { name: Field0, age: Field1 }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{GenericParam, Member, Type, parse_quote};

use super::fields::{self, Key};
use crate::expand::generics;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{generated, generated_all};
use crate::syntax::types;

pub struct Slotted {
    /// As the user wrote it.
    pub item: syn::ItemStruct,
    pub fields: Vec<Key>,
    /// The user's generics.
    pub generics: Generics,
    /// The type parameter of each field.
    pub slots: Vec<Ident>,
}

/// The type parameter of the field at `index`.
pub fn slot(index: usize) -> Ident {
    format_ident!("__Field{index}")
}

impl Slotted {
    pub fn new(item: syn::ItemStruct) -> Self {
        let fields = fields::keys(&item.fields);
        let generics = Generics::new(&item.generics);
        let slots = (0..fields.len()).map(slot).collect();
        Self { item, fields, generics, slots }
    }

    /// The field that uses the user's generics, now that the others do not.
    fn marker(&self) -> Option<Member> {
        (!self.generics.params.is_empty()).then(|| match self.item.fields {
            syn::Fields::Unnamed(_) => self.fields.len().into(),
            _ => format_ident!("__marker").into(),
        })
    }

    /// The struct, in which a field of type `ty` has the state `default(ty)` unless another is named.
    pub fn definition(&self, default: impl Fn(&Type) -> Type) -> TokenStream {
        let mut item = self.item.clone();
        for (field, slot) in item.fields.iter_mut().zip(&self.slots) {
            let default = default(&field.ty);
            item.generics.params.push(parse_quote!(#slot = #default));
            field.ty = types::from_ident(slot.clone());
        }
        let types = self.fields.iter().map(|field| &field.ty);
        let marker = quote!(::core::marker::PhantomData<fn() -> (#(#types,)*)>);
        match (&mut item.fields, self.marker()) {
            (syn::Fields::Named(fields), Some(member)) => {
                fields.named.push(parse_quote!(#member: #marker))
            }
            (syn::Fields::Unnamed(fields), Some(_)) => fields.unnamed.push(parse_quote!(#marker)),
            _ => {}
        }
        item.into_token_stream()
    }

    /// The context with these states for its fields.
    pub fn with(&self, states: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let ident = generated(&self.item.ident);
        let states = states.into_iter();
        let own = self.generics.params.iter().map(generics::argument);
        quote!(#ident<#(#own,)* #(#states),*>)
    }

    /// The context with `state` for the field at `index`, and any state for the others.
    pub fn with_one(&self, index: usize, state: &TokenStream) -> TokenStream {
        let mut states: Vec<_> = self.slots.iter().map(Ident::to_token_stream).collect();
        states[index] = state.clone();
        self.with(states)
    }

    /// The context with a state for each field, made from its type.
    pub fn each(&self, state: impl Fn(&Type) -> TokenStream) -> TokenStream {
        self.with(self.fields.iter().map(|field| state(&field.ty)))
    }

    /// A struct expression, with `value` for each field.
    pub fn build(&self, value: impl Fn(&Member) -> TokenStream) -> TokenStream {
        let ident = generated(&self.item.ident);
        let marker = self.marker().into_iter();
        let members: Vec<_> =
            self.fields.iter().map(|field| generated_all(&field.member)).collect();
        let values = self.fields.iter().map(|field| value(&field.member));
        quote!(#ident { #(#members: #values,)* #(#marker: ::core::marker::PhantomData)* })
    }

    /// The user's generics, and after them these parameters.
    pub fn generics_with<'a>(&self, slots: impl IntoIterator<Item = &'a Ident>) -> Generics {
        let mut generics = self.generics.clone();
        generics
            .params
            .extend(slots.into_iter().map(|slot| GenericParam::Type(slot.clone().into())));
        generics
    }
}
