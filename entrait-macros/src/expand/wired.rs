//! `assert_wired!`: for each trait, a call that needs it, placed at the trait's name.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::parse::wired::Wired;
use crate::syntax::tokens::near;

pub fn expand(Wired { krate, app, traits }: &Wired) -> TokenStream {
    let checks = traits.iter().map(|bound| {
        // The compiler points at the type argument, so that is where the trait's line must be.
        quote_spanned! {near(bound.span())=> {
            const fn wired<__App: #bound>() {}
            wired::<__Wired>();
        }}
    });
    quote! {
        const _: () = {
            type __Wired = <fn(&'static ()) -> #krate::Impl<#app> as #krate::__private::Returns>::Output;
            #(#checks)*
        };
    }
}
