//! `derive(Debug, Clone)` on the app or a scope.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::holding::{Held, Holding};
use super::layout::field;
use crate::syntax::tokens::{local, near, plain, spelling};
use crate::wiring::faked;

pub fn expand(holding: &Holding) -> TokenStream {
    let ident = &holding.ident;
    let derives = holding.target.derives;
    let debug = derives.debug.then(|| {
        let formatter = local("formatter");
        let text = type_names(holding);
        quote! {
            #[automatically_derived]
            impl ::core::fmt::Debug for #ident {
                fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { #formatter.write_str(#text) }
            }
        }
    });
    let clone = derives.clone.map(|option| {
        let body = cloned(holding, option);
        quote! {
            #[automatically_derived]
            impl ::core::clone::Clone for #ident { #[inline] fn clone(&self) -> Self { #body } }
        }
    });
    quote!(#debug #clone)
}

/// `App(Config, Pool)`. It shows no value, so it asks nothing of them and tells no secret.
fn type_names(holding: &Holding) -> String {
    let types = Vec::from_iter(holding.held.iter().rev().map(|held| spelling(held.ty)));
    format!("{}({})", plain(&holding.target.name.ident), types.join(", "))
}

/// A value that is not `Clone` is reported at its type.
fn cloned(holding: &Holding, option: proc_macro2::Span) -> TokenStream {
    if holding.keeps_actions() {
        let message = "a scope that keeps the actions of `on_commit` cannot be cloned; remove `Clone` here, \
                       and move it from the port's supertraits to where it is needed";
        return syn::Error::new(option, message).into_compile_error();
    }
    let inside = holding.inside_field();
    let clone = |held: &Held| {
        let field = field(held.key);
        let ty = holding.field_type(held);
        let value = quote_spanned!(near(held.ty.span())=> <#ty as ::core::clone::Clone>::clone(&self.#field #inside));
        let value = holding.wrap(value);
        quote!(#field: #value)
    };
    let fields = holding.held.iter().map(clone);
    let store = holding.holds_fakes.then(faked::field);
    let store = store.map(|field| quote!(#field: ::core::clone::Clone::clone(&self.#field),));
    holding.body(|| quote!(Self { #store #(#fields),* }))
}
