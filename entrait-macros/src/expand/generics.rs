//! Parameter lists, argument lists and `where` clauses.

use proc_macro2::{Punct, Spacing, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::{GenericParam, Ident, Type, TypeParamBound, WherePredicate};

use super::in_place::in_place;
pub use crate::syntax::generics::argument;
use crate::syntax::generics::{self, Generics};
use crate::syntax::mentions::Replace;
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

/// Lifetimes, then `extra`, then the other parameters, each as `write` has it.
/// Nothing is `None`, since even an empty stream is slow to quote.
fn list(
    generics: &Generics,
    extra: &[impl ToTokens],
    write: fn(&GenericParam) -> TokenStream,
) -> Option<TokenStream> {
    if generics.params.is_empty() {
        return (!extra.is_empty()).then(|| quote!(<#(#extra),*>));
    }
    Some(mixed_list(generics, (!extra.is_empty()).then(|| quote!(#(#extra),*)), write))
}

fn mixed_list(
    generics: &Generics,
    extra: Option<TokenStream>,
    write: fn(&GenericParam) -> TokenStream,
) -> TokenStream {
    let mut all: Vec<_> = generics.params.iter().map(write).collect();
    if let Some(extra) = extra {
        all.insert(generics.lifetimes().count(), extra);
    }
    quote!(<#(#all),*>)
}

pub const NONE: &[Ident] = &[];

/// `<'a, T, const N: usize>`
pub fn params(generics: &Generics, extra: &[impl ToTokens]) -> Option<TokenStream> {
    list(generics, extra, |param| match param {
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
        other => argument(other),
    })
}

/// [`params`] with their defaults.
pub fn declaration(generics: &Generics, extra: &[impl ToTokens]) -> Option<TokenStream> {
    list(generics, extra, GenericParam::to_token_stream)
}

/// `<'a, T, N>`
pub fn arguments(generics: &Generics, extra: &[impl ToTokens]) -> Option<TokenStream> {
    list(generics, extra, argument)
}

/// `::<T, N>`. Lifetimes are left to inference, since late-bound ones cannot be given.
pub fn turbofish(generics: &Generics) -> Option<TokenStream> {
    let names: Vec<_> = generics.names().collect();
    (!names.is_empty()).then(|| quote!(::<#(#names),*>))
}

pub fn where_clause<P: ToTokens>(predicates: impl IntoIterator<Item = P> + Clone) -> impl ToTokens {
    in_place(move |out| {
        let mut is_first = true;
        for predicate in predicates.clone() {
            match std::mem::take(&mut is_first) {
                true => out.append(Ident::new("where", Span::call_site())),
                false => out.append(Punct::new(',', Spacing::Alone)),
            }
            predicate.to_tokens(out);
        }
    })
}

/// `Self: bounds`, unless there are none.
pub fn on_self<'a>(bounds: impl IntoIterator<Item = &'a TypeParamBound>) -> Option<WherePredicate> {
    let bounds: Vec<_> = bounds.into_iter().cloned().collect();
    (!bounds.is_empty()).then(|| types::predicate(types::self_type(), bounds))
}

/// The predicates, said of `ty` in place of `Self`.
pub fn said_of<'a>(
    ty: &Type,
    predicates: impl IntoIterator<Item = &'a WherePredicate>,
) -> Vec<WherePredicate> {
    let this = types::self_ident();
    let mut said = Vec::new();
    for predicate in predicates {
        let mut predicate = predicate.clone();
        Replace::new(&this, ty).visit_where_predicate_mut(&mut predicate);
        said.push(predicate);
    }
    said
}

/// Predicates for an impl on a type without parameters. One that is false would be an error there;
/// made higher-ranked, it only keeps the impl from applying.
pub fn conditional(predicates: Vec<WherePredicate>) -> Vec<WherePredicate> {
    let mut singles = generics::singles(predicates);
    for single in &mut singles {
        if let WherePredicate::Type(single) = single
            && types::as_ident(&single.bounded_ty).is_none_or(|name| name == "Self")
            && single.bounds.iter().all(|it| matches!(it, TypeParamBound::Trait(it) if it.lifetimes.is_none() && it.maybe.is_none()))
        {
            single.lifetimes.get_or_insert_with(|| syn::parse_quote!(for<'__if>));
        }
    }
    singles
}

/// A struct that only carries generic arguments: `extra`, then those of `generics`.
pub fn marker_struct(name: &Ident, generics: &Generics, extra: &[Ident]) -> TokenStream {
    let types: Vec<_> = extra.iter().chain(generics.types()).collect();
    let params = params(generics, extra);
    quote!(struct #name #params(::core::marker::PhantomData<fn(#(&#types),*)>) where #(#types: ?::core::marker::Sized),*;)
}

/// `for<lifetime> ty: bound`. A predicate has one `for<..>`, so the bound's own joins that.
#[cfg(feature = "wiring")]
pub fn for_any(lifetime: &str, ty: &Type, mut bound: TypeParamBound) -> WherePredicate {
    let own = match &mut bound {
        TypeParamBound::Trait(bound) => bound.lifetimes.take(),
        _ => None,
    };
    let lifetime = types::lifetime(lifetime);
    let own = own.into_iter().flat_map(|it| it.lifetimes);
    syn::parse_quote!(for<#lifetime #(, #own)*> #ty: #bound)
}
