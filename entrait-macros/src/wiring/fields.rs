//! Fields that are found by their type, and so must each have their own.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Member, Path, Type};

use super::repeats::Repeats;
use crate::expand::generics::{self, NONE};
use crate::syntax::errors::Errors;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{near, spelling};
use crate::syntax::types;

#[derive(Clone)]
pub struct Key {
    pub member: Member,
    pub ty: Type,
}

pub fn keys(fields: &syn::Fields) -> Vec<Key> {
    fields
        .members()
        .zip(fields)
        .map(|(member, field)| Key { member, ty: field.ty.clone() })
        .collect()
}

/// Leaves out each key that the compiler could not tell from another. `also` is a further way to
/// mend that.
pub fn distinct(keys: Vec<Key>, generics: &Generics, also: &str, errors: &mut Errors) -> Vec<Key> {
    let mut seen = HashMap::new();
    let is_alone = keys.len() == 1;
    let is_distinct = |Key { member, ty }: &Key| {
        let name = spelling(types::peel(ty));
        let member = spelling(member);
        let (problem, param) = match seen.get(&name) {
            Some(first) => {
                (format!("`{member}` has the same type as `{first}`, `{name}`"), String::new())
            }
            None if !is_alone && types::as_ident(ty).is_some_and(|it| generics.has_type(it)) => {
                (format!("`{name}` could be the type of another field too"), format!("<{name}>"))
            }
            None => return seen.insert(name, member).is_none(),
        };
        let message = format!(
            "{problem}, and fields are found by their type; give it a newtype such as `struct Name{param}({name});`{also}"
        );
        errors.on(ty, message);
        false
    };
    keys.into_iter().filter(is_distinct).collect()
}

/// A struct whose fields are always there, for the impls that read them.
pub struct Holder<'a> {
    pub krate: &'a Path,
    pub ident: &'a syn::Ident,
    pub generics: &'a Generics,
}

impl Holder<'_> {
    /// `impl<..> trait_ref for Holder<..> where .., predicate { items }`
    pub fn implement(
        &self,
        extra: &[impl quote::ToTokens],
        trait_ref: &TokenStream,
        predicate: Option<TokenStream>,
        items: &TokenStream,
        span: proc_macro2::Span,
    ) -> TokenStream {
        let params = generics::params(self.generics, extra);
        let arguments = generics::arguments(self.generics, NONE);
        let ident = crate::syntax::tokens::generated(self.ident);
        let predicates = &self.generics.predicates;
        quote_spanned!(near(span)=> impl #params #trait_ref for #ident #arguments where #(#predicates,)* #predicate { #items })
    }

    /// `Param`, `ParamRef` and `ParamMaybeRef` for the value at `place`, if `guard` holds.
    pub fn offer(&self, ty: &Type, place: &TokenStream, guard: &TokenStream) -> TokenStream {
        // Higher-ranked, a bound is no error where it is false.
        let krate = self.krate;
        let is = quote!(#guard for<'__if> #ty:);
        let cloned =
            quote!(#[inline] fn param(&self) -> #ty { ::core::clone::Clone::clone(&#place) });
        let lent = quote!(#[inline] fn param_ref(&self) -> &#ty { &#place });
        let maybe = quote!(#[inline] fn param_maybe_ref(&self) -> ::core::option::Option<&#ty> { ::core::option::Option::Some(&#place) });
        let ways = [
            (quote!(Param), quote!(#is ::core::clone::Clone), cloned),
            (quote!(ParamRef), guard.clone(), lent),
            (quote!(ParamMaybeRef), quote!(#is ::core::marker::Sized), maybe),
        ];
        let implement = |(name, predicate, items)| {
            self.implement(NONE, &quote!(#krate::#name<#ty>), Some(predicate), &items, ty.span())
        };
        ways.into_iter().map(implement).collect()
    }

    /// `OnCommit`, for what is outside every unit of work.
    pub fn runs_actions_at_once(&self) -> TokenStream {
        let krate = self.krate;
        let on_commit = quote!(#krate::units::OnCommit);
        self.implement(NONE, &on_commit, None, &TokenStream::new(), self.ident.span())
    }

    pub fn repeats(&self, keys: &[Key]) -> Repeats {
        Repeats::new(self.krate, self.generics, &Vec::from_iter(keys.iter().map(|key| &key.ty)))
    }

    /// [`Self::offer`] for each field.
    pub fn offer_all(&self, keys: &[Key], repeats: &Repeats) -> TokenStream {
        let offer =
            |(Key { member, ty }, guard): (&Key, _)| self.offer(ty, &quote!(self.#member), guard);
        keys.iter().zip(&repeats.guards).map(offer).collect()
    }
}
