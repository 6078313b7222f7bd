//! What an app says of its units of work, for blueprints and for contexts alike.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Lifetime, Path, Type};

use super::child::{Way, ways};
use crate::syntax::tokens::near;

/// The options `unit = Kind` and `async`.
#[derive(Clone)]
pub struct Unit {
    pub kind: Type,
    pub is_async: bool,
}

/// The public name of the unit whose struct is `ident`.
pub fn name(ident: &Ident) -> Ident {
    format_ident!("__{}", ident, span = Span::call_site())
}

/// An app that has units.
pub struct Owner<'a> {
    pub krate: &'a Path,
    pub app: &'a Type,
    pub lifetimes: &'a [Lifetime],
}

/// What a method opens for the unit `name`, if that only begins and finishes.
pub fn plain(krate: &Path, name: &Ident, is_async: bool) -> TokenStream {
    quote!(#krate::contexts::Open<#name, #is_async>)
}

impl Owner<'_> {
    /// Declares the public `name` of a unit's `context`.
    pub fn name(&self, name: &Ident, context: &TokenStream) -> TokenStream {
        let krate = self.krate;
        quote! {
            #[doc(hidden)]
            pub struct #name;
            impl<__Unit> #krate::contexts::Names for #name where #context: #krate::__private::Itself<Is = __Unit> {
                type Context = __Unit;
            }
        }
    }

    /// Makes `opened` the app's unit of this kind.
    pub fn within(&self, kind: &Type, opened: &TokenStream) -> TokenStream {
        let Self { krate, app, lifetimes } = self;
        quote_spanned! {near(kind.span())=>
            impl<#(#lifetimes),*> #krate::contexts::Within<#kind> for #app { type Unit = #opened; }
        }
    }

    /// Tells the app's own values from the `types` of its units.
    pub fn sorts<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> TokenStream {
        let Self { krate, app, lifetimes } = self;
        let contexts = quote!(#krate::contexts);
        let head = quote!(impl<#(#lifetimes,)* __Any>);
        let own = ways(krate).map(|Way { how, bound }| {
            quote!(#head #contexts::Sorts<__Any, #how> for #app where Self: #bound { type Place = #contexts::InApp; })
        });
        let types = types.into_iter();
        quote!(#(#own)* #(#head #contexts::Sorts<#types, __Any> for #app { type Place = #contexts::InUnit; })*)
    }
}
