//! `#[entrait_app]`: the app's fields by their type, its trait objects, and its adapters.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Path, Type};

use super::fields::{self, Holder, Key};
use super::options::{self, Options, Selection};
use crate::expand::generics::NONE;
use crate::model::rules::attrs::Attrs;
use crate::parse::item::Parser;
use crate::syntax::errors::Errors;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{near, spelling};
use crate::syntax::types;

pub struct App {
    pub krate: Path,
    pub item: syn::ItemStruct,
    pub keys: Vec<Key>,
    /// `#[entrait(ref = dyn Trait)]`: the field, and the type that it is lent as.
    pub objects: Vec<(Key, Type)>,
    pub selections: Vec<Selection>,
}

impl App {
    pub fn new(
        mut item: syn::ItemStruct,
        selections: Vec<Selection>,
        krate: Path,
        parser: &mut Parser,
        errors: &mut Errors,
    ) -> Self {
        let (mut keys, mut objects) = (Vec::new(), Vec::<(Key, Type)>::new());
        for (key, field) in fields::keys(&item.fields).into_iter().zip(&mut item.fields) {
            let mut tokens = TokenStream::new();
            for attr in field.attrs.extract_if(.., |attr| attr.path().is_ident("entrait")) {
                match attr.meta {
                    syn::Meta::List(syn::MetaList { tokens: list, .. }) => {
                        tokens.extend(quote!(#list,))
                    }
                    other => errors
                        .on(other, "write `#[entrait(skip)]` or `#[entrait(ref = dyn Trait)]`"),
                }
            }
            let mut options = Options::read(tokens, &["skip", "ref"], parser, errors);
            let is_skipped = options.flag("skip", errors).is_some();
            let lent: Vec<Type> = options
                .all("ref")
                .iter()
                .filter_map(|it| errors.check(options::assigned(it, "`ref = dyn Trait`")))
                .collect();
            if !is_skipped {
                keys.push((key.clone(), lent.is_empty()));
            }
            for object in lent {
                match objects.iter().find(|(_, other)| spelling(other) == spelling(&object)) {
                    Some((first, _)) => errors.on(
                        &object,
                        format!(
                            "`{}` is already lent by `{}`; remove one",
                            spelling(&object),
                            spelling(&first.member)
                        ),
                    ),
                    None => objects.push((key.clone(), object)),
                }
            }
        }
        // A field that is there to be lent as an object need not have a type of its own.
        let names: Vec<_> = keys.iter().map(|(key, _)| spelling(&key.ty)).collect();
        let is_unique =
            |key: &Key| names.iter().filter(|it| **it == spelling(&key.ty)).count() == 1;
        let generics = Generics::new(&item.generics);
        let is_keyed = |(key, is_plain): &(Key, bool)| {
            *is_plain
                || (is_unique(key)
                    && types::as_ident(&key.ty).is_none_or(|it| !generics.has_type(it)))
        };
        let keys = keys.iter().filter(|it| is_keyed(it)).map(|(key, _)| key.clone()).collect();
        let keys =
            fields::distinct(keys, &generics, ", or hide it with `#[entrait(skip)]`", errors);
        Self { krate, item, keys, objects, selections }
    }

    pub fn expand(&self) -> TokenStream {
        let (item, generics) = (&self.item, Generics::new(&self.item.generics));
        let holder = Holder { krate: &self.krate, ident: &item.ident, generics: &generics };
        let offers = self.keys.iter().map(|key| holder.offer(key));
        let objects = self.objects.iter().map(|(key, object)| lend(&holder, key, object));
        let selections = self.selections.iter().map(|selection| select(&holder, selection));
        let lints = Attrs::new(&item.attrs).lints;
        quote!(#item #(#lints)* const _: () = { #(#offers)* #(#objects)* #(#selections)* };)
    }
}

/// `AsRef` and `Borrow` of `object`, from behind the field's pointers.
fn lend(holder: &Holder, Key { member, ty }: &Key, object: &Type) -> TokenStream {
    let (mut place, mut ty) = (quote!(self.#member), ty);
    while spelling(ty) != spelling(object) {
        ty = match (types::peel(ty), types::pointee(ty)) {
            (Type::Reference(reference), _) => &reference.elem,
            (_, Some(pointee)) => pointee,
            _ => break,
        };
        place = quote!(*#place);
    }
    let (span, mut object) = (object.span(), object.clone());
    types::bound_object(&mut object, "'static");
    let value = quote_spanned!(near(span)=> &#place);
    let ways = [
        (quote!(::core::convert::AsRef), quote!(as_ref)),
        (quote!(::core::borrow::Borrow), quote!(borrow)),
    ];
    let implement = |(way, method)| {
        holder.implement(
            NONE,
            &quote!(#way<#object>),
            None,
            &quote!(#[inline] fn #method(&self) -> &(#object) { #value }),
            span,
        )
    };
    ways.into_iter().map(implement).collect()
}

/// The selector for every `T`, since the adapter may run on the app or on any of its scopes.
fn select(holder: &Holder, Selection { selector, adapter }: &Selection) -> TokenStream {
    let (krate, app, span) = (holder.krate, format_ident!("__App"), selector.span());
    let selector = types::with_app(selector.clone(), &app);
    let select = quote_spanned!(near(adapter.span())=> #krate::__private::Select<#adapter>);
    let items = quote!(type Target = <#select as #selector>::Target;);
    holder.implement(&[app], &quote!(#selector), Some(quote!(#select: #selector)), &items, span)
}
