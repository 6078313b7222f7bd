//! `#[entrait_app]`: the app's fields by their type, its trait objects, and its adapters.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;

use super::fields::{self, Holder, Key};
use super::layers::Layer;
use super::lend::{Lending, Object, Pointee, Provider};
use super::options::Options;
use super::picks::{self, Choices};
use super::select::{self, Home, Selection};
use crate::model::rules::attrs::Attrs;
use crate::parse::item::Parser;
use crate::syntax::errors::Errors;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::spelling;
use crate::syntax::types;

pub struct App {
    krate: Path,
    item: syn::ItemStruct,
    /// Every field.
    fields: Vec<Key>,
    /// The fields that can be found by their type.
    keys: Vec<Key>,
    objects: Vec<Object>,
    providers: Vec<Provider>,
    /// With those of the providers.
    selections: Vec<Selection>,
    layers: Vec<Layer>,
}

/// A field, and what its `#[entrait(..)]` says.
struct Field {
    key: Key,
    is_skipped: bool,
    lending: Lending,
}

impl Field {
    fn read(key: Key, field: &mut syn::Field, parser: &mut Parser, errors: &mut Errors) -> Self {
        let mut tokens = TokenStream::new();
        for attr in field.attrs.extract_if(.., |attr| attr.path().is_ident("entrait")) {
            match attr.meta {
                syn::Meta::List(syn::MetaList { tokens: list, .. }) => tokens.extend(quote!(#list,)),
                other => errors.on(other, "write `#[entrait(provides(Port))]`, `#[entrait(skip)]` or `#[entrait(ref = dyn Trait)]`"),
            }
        }
        let mut options = Options::read(
            tokens,
            &["provides", "wraps", "observes", "skip", "ref"],
            parser,
            errors,
        );
        Self {
            key,
            is_skipped: options.flag("skip", errors).is_some(),
            lending: options.lending(errors),
        }
    }
}

impl App {
    pub fn new(
        mut item: syn::ItemStruct,
        mut selections: Vec<Selection>,
        krate: Path,
        parser: &mut Parser,
        errors: &mut Errors,
    ) -> Self {
        let generics = Generics::new(&item.generics);
        let fields = fields::keys(&item.fields);
        let read = |(key, field): (&Key, _)| Field::read(key.clone(), field, parser, errors);
        let all: Vec<_> = fields.iter().zip(&mut item.fields).map(read).collect();
        let mut keys = Vec::new();
        let mut objects = Vec::new();
        let mut providers = Vec::new();
        let mut layers = Vec::new();
        for (index, Field { key, is_skipped, lending }) in all.iter().enumerate() {
            let others = || all.iter().filter(|it| !it.is_skipped && it.key.member != key.member);
            let has_own_type = || {
                let is_parameter = types::as_ident(&key.ty).is_some_and(|it| generics.has_type(it));
                !is_parameter && others().all(|it| spelling(&it.key.ty) != spelling(&key.ty))
            };
            // A field that is there to be lent need not have a type of its own.
            let is_keyed = !is_skipped && (lending.is_empty() || has_own_type());
            keys.extend(is_keyed.then(|| key.clone()));
            for ty in &lending.objects {
                let object = Object { value: index, lender: spelling(&key.member), ty: ty.clone() };
                object.add_to(&mut objects, errors);
            }
            if !lending.ports.is_empty() {
                let provided = others().filter(|it| !it.lending.ports.is_empty());
                let pointees = provided.map(|it| spelling(&Pointee::of(&it.key.ty, None).ty));
                let taken: Vec<_> =
                    others().map(|it| spelling(&it.key.ty)).chain(pointees).collect();
                let provider = Provider::new(&key.ty, index, is_keyed.then_some(&taken), &generics);
                selections.extend(provider.selections(&krate, &lending.ports, &Home::App));
                providers.push(provider);
            }
            if !lending.layers.is_empty() {
                Provider::add_for_layers(&key.ty, index, &mut providers);
                layers.extend(lending.layers_of(index));
            }
        }
        let keys =
            fields::distinct(keys, &generics, ", or hide it with `#[entrait(skip)]`", errors);
        let selections = select::distinct(selections, errors);
        Self { krate, item, fields, keys, objects, providers, selections, layers }
    }

    pub fn expand(&self, overrides: bool) -> TokenStream {
        let item = &self.item;
        let generics = Generics::new(&self.item.generics);
        let holder = Holder { krate: &self.krate, ident: &item.ident, generics: &generics };
        let repeats = holder.repeats(&self.keys);
        let mut impls = holder.offer_all(&self.keys, &repeats);
        impls.extend(repeats.checks);
        impls.extend(holder.runs_actions_at_once());
        for object in &self.objects {
            let Key { member, ty } = &self.fields[object.value];
            impls.extend(object.expand(&holder, &quote!(self.#member), ty));
        }
        for provider in &self.providers {
            let member = &self.fields[provider.value].member;
            impls.extend(provider.expand(&holder, &|this| quote!(#this.#member)));
        }
        let lints = Attrs::new(&item.attrs).lints;
        let choices = Choices {
            selections: &self.selections,
            layers: &self.layers,
            overrides,
            holds_fakes: false,
        };
        let selections = picks::expand(&holder, choices);
        quote!(#item #(#lints)* const _: () = { #impls #selections };)
    }
}
