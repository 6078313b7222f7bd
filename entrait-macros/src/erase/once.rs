//! The one instance of each function, and the calls that go there.
//!
//! ```text
//! struct __Once<'d>(Erased<'d, dyn __Needs>);
//! impl __Once<'_> { fn __erased_total(&self, id: u32) -> u32 { total(&self.0, id) } }
//! ```
//!
//! These methods are not generic, so their machine code is made in the function's own crate.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::shape::{Shape, library, runs_once};
use super::twin;
use crate::expand::calls;
use crate::expand::signature::this;
use crate::model::{Method, Model};
use crate::syntax::tokens::local;

pub fn is_needed(model: &Model) -> bool {
    model.methods.iter().any(|it| runs_once(model, it))
}

pub fn expand(model: &Model) -> Option<TokenStream> {
    if !is_needed(model) {
        return None;
    }
    let erased = model.methods.iter().filter(|it| runs_once(model, it));
    let methods = erased.filter_map(|it| method(model, it));
    let twin = twin::has_shortcut(model).then(|| {
        let name = twin::name(model);
        quote!(#name<'__deps> for)
    });
    let erase = library(model);
    Some(quote! {
        struct __Once<'__deps>(#erase::Erased<'__deps, dyn __Needs + '__deps>);
        impl<'__deps> #twin __Once<'__deps> { #(#methods)* }
    })
}

fn method(model: &Model, method: &Method) -> Option<TokenStream> {
    let this = this();
    let deps = local("__deps");
    let shape = Shape::new(model, method);
    let head = shape.head();
    let body = shape.body(&calls::to_function(method, method.function()?, &deps));
    // Without debug assertions it is checked, but as nothing calls it, never compiled.
    Some(quote! {
        #[cfg_attr(not(debug_assertions), inline)]
        #head { __body!({ let #deps = &#this.0; #body }) }
    })
}

/// A box of `__Once` for the named deps.
fn handle(model: &Model, deps: &Ident) -> TokenStream {
    let erase = library(model);
    quote!(#erase::Box::new(__Once(#erase::Erased::<dyn __Needs + '_>(#deps))))
}

/// `call`, or with debug assertions the call of the function's one instance.
pub fn around(model: &Model, method: &Method, deps: &Ident, call: TokenStream) -> TokenStream {
    if !runs_once(model, method) {
        return call;
    }
    let once = Shape::new(model, method).call(&quote!(__Once), &handle(model, deps));
    quote!({ #[cfg(debug_assertions)] { #once } #[cfg(not(debug_assertions))] { #call } })
}

/// How `Impl<T>` gives its twin.
pub fn shortcut(model: &Model) -> Option<TokenStream> {
    twin::has_shortcut(model).then(|| {
        let head = twin::shortcut_head(model);
        let handle = handle(model, &this());
        quote!(#[cfg(debug_assertions)] #head { #handle })
    })
}
