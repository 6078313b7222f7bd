//! `derive(Debug, Clone)` on the app or a scope.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::holding::{Held, Holding, field};
use crate::syntax::tokens::{local, near, plain, spelling};

pub fn expand(holding: &Holding) -> TokenStream {
    let derives = holding.target.derives;
    let formatter = local("formatter");
    let debug = Derivable {
        name: "Debug",
        path: quote!(::core::fmt::Debug),
        head: quote!(fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result),
    };
    let clone = Derivable {
        name: "Clone",
        path: quote!(::core::clone::Clone),
        head: quote!(fn clone(&self) -> Self),
    };
    let text = type_names(holding);
    let prints = derives.debug.then(|| quote!(#formatter.write_str(#text)));
    let clones = derives.clone.map(|span| cloned(holding, span));
    TokenStream::from_iter([debug.implement(holding, prints), clone.implement(holding, clones)])
}

struct Derivable {
    name: &'static str,
    path: TokenStream,
    /// Of its one method.
    head: TokenStream,
}

impl Derivable {
    /// Without a body the impl never holds, and is there for its error.
    fn implement(&self, holding: &Holding, body: Option<TokenStream>) -> TokenStream {
        let Self { name, path, head } = self;
        let ident = &holding.ident;
        if let Some(body) = body {
            return quote!(#[automatically_derived] impl #path for #ident { #[inline] #head { #body } });
        }
        let krate = holding.krate;
        let owner = if holding.index.is_none() { "App" } else { "Scope" };
        let never = format_ident!("{owner}{name}");
        let never = quote!(#krate::__private::#never);
        quote! {
            #[doc(hidden)]
            #[automatically_derived]
            impl #path for #ident where for<'__if> Self: #never { #head { match #never::absent(self) {} } }
        }
    }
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
    let inner = (holding.index.is_some() && holding.is_context()).then(|| quote!(.0));
    let clone = |Held { key, ty, .. }: &Held| {
        let field = field(*key);
        let value = quote_spanned!(near(ty.span())=> <#ty as ::core::clone::Clone>::clone(&self.#field #inner));
        let value = if inner.is_some() { holding.wrap(value) } else { value };
        quote!(#field: #value)
    };
    let fields = holding.held.iter().map(clone);
    holding.body(|| quote!(Self { #(#fields),* }))
}
