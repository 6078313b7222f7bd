//! `assert_wired!`: for each trait, a type that needs it, placed at the trait's name.
//!
//! The type stands in a signature. In a body, the compiler would not say which type is not `'static`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::parse::wired::Wired;
use crate::syntax::tokens::near;

pub fn expand(Wired { krate, app, traits }: &Wired) -> TokenStream {
    let checks = traits.iter().map(|bound| {
        // The compiler points at the type argument, so that is where the trait's line must be.
        quote_spanned! {near(bound.span())=> {
            struct wired<__App: #bound>(__App);
            fn check(_: &wired<__Wired>) {}
            let _ = check;
        }}
    });
    quote! {
        const _: () = {
            use #krate::__private::MayEnter as _;
            type __Named = <fn(&'static ()) -> (#app) as #krate::__private::Returns>::Output;
            const __IS_CONTEXT: ::core::primitive::bool = #krate::__private::Subject::<__Named>::IS_CONTEXT;
            type __Wired = <__Named as #krate::__private::Checked<__IS_CONTEXT>>::Deps;
            #(#checks)*
        };
    }
}
