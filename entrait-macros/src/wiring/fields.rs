//! Fields that are found by their type, and so must each have their own.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Member, Path, Type};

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
    let (mut seen, is_alone) = (HashMap::new(), keys.len() == 1);
    let is_distinct = |Key { member, ty }: &Key| {
        let (name, member) = (spelling(types::peel(ty)), spelling(member));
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
        extra: &[syn::Ident],
        trait_ref: &TokenStream,
        predicate: Option<TokenStream>,
        items: &TokenStream,
        span: proc_macro2::Span,
    ) -> TokenStream {
        let (params, arguments) =
            (generics::params(self.generics, extra), generics::arguments(self.generics, NONE));
        let (ident, predicates) =
            (crate::syntax::tokens::generated(self.ident), &self.generics.predicates);
        quote_spanned!(near(span)=> impl #params #trait_ref for #ident #arguments where #(#predicates,)* #predicate { #items })
    }

    /// `Param`, `ParamRef` and `ParamMaybeRef` for one field.
    pub fn offer(&self, Key { member, ty }: &Key) -> TokenStream {
        let (krate, span) = (self.krate, ty.span());
        // Higher-ranked, the bound is no error where it is false.
        let is_clone = quote!(for<'__if> #ty: ::core::clone::Clone);
        let cloned =
            quote!(#[inline] fn param(&self) -> #ty { ::core::clone::Clone::clone(&self.#member) });
        let lent = quote!(#[inline] fn param_ref(&self) -> &#ty { &self.#member });
        let maybe = quote!(#[inline] fn param_maybe_ref(&self) -> ::core::option::Option<&#ty> { ::core::option::Option::Some(&self.#member) });
        [
            self.implement(NONE, &quote!(#krate::Param<#ty>), Some(is_clone), &cloned, span),
            self.implement(NONE, &quote!(#krate::ParamRef<#ty>), None, &lent, span),
            self.implement(NONE, &quote!(#krate::ParamMaybeRef<#ty>), None, &maybe, span),
        ]
        .into_iter()
        .collect()
    }

    /// Makes this a context for scopes of `parent`, in which `keys` are its own.
    pub fn child_of(&self, parent: &Type, keys: &[Key]) -> TokenStream {
        let (krate, any) = (self.krate, [quote::format_ident!("__Any")]);
        let private = quote!(#krate::__private);
        let mut impls = self.implement(
            NONE,
            &quote!(#private::ChildOf<#parent>),
            None,
            &quote!(),
            parent.span(),
        );
        for (how, param) in [
            (quote!(ByClone), quote!(#krate::Param<__Any>)),
            (quote!(ByRef), quote!(#krate::ParamRef<__Any>, __Any: ?::core::marker::Sized)),
            (quote!(ByMaybeRef), quote!(#krate::ParamMaybeRef<__Any>)),
            (quote!(ByPlace), quote!(#private::Holds<__Any>)),
        ] {
            let (locate, has) =
                (quote!(#private::Locate<#parent, __Any, #private::#how>), quote!(#parent: #param));
            impls.extend(self.implement(
                &any,
                &locate,
                Some(has),
                &quote!(type Place = #private::InApp;),
                parent.span(),
            ));
        }
        impls.extend(keys.iter().map(|key| self.has_own(parent, &key.ty)));
        impls
    }

    /// Tells a scope of `parent` that this context has the `ty`.
    pub fn has_own(&self, parent: &Type, ty: &Type) -> TokenStream {
        let (krate, any) = (self.krate, [quote::format_ident!("__Any")]);
        let locate = quote!(#krate::__private::Locate<#parent, #ty, __Any>);
        self.implement(
            &any,
            &locate,
            None,
            &quote!(type Place = #krate::__private::InContext;),
            ty.span(),
        )
    }
}
