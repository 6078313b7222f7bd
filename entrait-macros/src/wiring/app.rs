//! `#[entrait_app]`: the app's fields by their type, its trait objects, and its adapters.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Path, Type};

use super::fields::{self, Holder, Key};
use super::lend::{self, Lending, Pointee, Provider};
use super::options::Options;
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
    keys: Vec<Key>,
    /// `#[entrait(ref = dyn Trait)]`: the field, and the type that it is lent as.
    objects: Vec<(Key, Type)>,
    providers: Vec<(Key, Provider)>,
    /// With those of the providers.
    selections: Vec<Selection>,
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
        let mut options = Options::read(tokens, &["provides", "skip", "ref"], parser, errors);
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
        let all = fields::keys(&item.fields).into_iter().zip(&mut item.fields);
        let all: Vec<_> = all.map(|(key, field)| Field::read(key, field, parser, errors)).collect();
        let mut keys = Vec::new();
        let mut objects = Vec::new();
        let mut providers = Vec::new();
        for (index, Field { key, is_skipped, lending }) in all.iter().enumerate() {
            let others = || all.iter().filter(|it| !it.is_skipped && it.key.member != key.member);
            // A field that is there to be lent need not have a type of its own.
            let is_keyed = !is_skipped
                && (lending.is_empty()
                    || (others().all(|it| spelling(&it.key.ty) != spelling(&key.ty))
                        && types::as_ident(&key.ty).is_none_or(|it| !generics.has_type(it))));
            keys.extend(is_keyed.then(|| key.clone()));
            for object in &lending.objects {
                lend::add_object(&mut objects, (key, &spelling(&key.member)), object, errors);
            }
            if !lending.ports.is_empty() {
                let provided = others().filter(|it| !it.lending.ports.is_empty());
                let pointees = provided.map(|it| spelling(&Pointee::of(&it.key.ty, None).ty));
                let taken: Vec<_> =
                    others().map(|it| spelling(&it.key.ty)).chain(pointees).collect();
                let provider = Provider::new(&key.ty, index, is_keyed.then_some(&taken), &generics);
                selections.extend(provider.selections(&krate, &lending.ports, &Home::App));
                providers.push((key.clone(), provider));
            }
        }
        let keys =
            fields::distinct(keys, &generics, ", or hide it with `#[entrait(skip)]`", errors);
        let objects = objects.into_iter().map(|(key, _, object)| (key, object)).collect();
        Self {
            krate,
            item,
            keys,
            objects,
            providers,
            selections: select::distinct(selections, errors),
        }
    }

    pub fn expand(&self) -> TokenStream {
        let item = &self.item;
        let generics = Generics::new(&self.item.generics);
        let holder = Holder { krate: &self.krate, ident: &item.ident, generics: &generics };
        let twins = holder.twins(&self.keys);
        let mut impls = holder.offer_all(&self.keys, &twins);
        impls.extend(twins.checks);
        impls.extend(holder.runs_actions_at_once());
        for (Key { member, ty }, object) in &self.objects {
            impls.extend(lend::object(&holder, &quote!(self.#member), ty, object));
        }
        for (Key { member, .. }, provider) in &self.providers {
            impls.extend(provider.expand(&holder, &|this| quote!(#this.#member), false));
        }
        let lints = Attrs::new(&item.attrs).lints;
        let selections = select::expand(&holder, &self.selections);
        quote!(#item #(#lints)* const _: () = { #impls #selections };)
    }
}
