//! The model to tokens, one file for each thing emitted. Nothing here can fail.

mod adapter;
mod app_impl;
mod conversion;
mod defaults;
mod diagnostics;
mod generics;
mod impl_block;
pub mod module;
mod port;
mod provider;
mod signature;
mod trait_def;
mod unimock;
pub mod wired;

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Model, Route};

/// Everything that a model adds. For a trait or an impl block, that includes the item itself.
pub fn model(model: &Model) -> TokenStream {
    if let Route::Adapter(adapter) = &model.route {
        return adapter::expand(model, adapter);
    }
    let mut named = trait_def::expand(model);
    named.extend(defaults::shared(model));
    named.extend(port::traits(model));
    named.extend(unimock::api(model));

    let mut helpers = provider::expand(model);
    helpers.extend(unimock::impls(model));
    let impls = app_impl::expand(model);

    let lints = &model.def.attrs.lints;
    if helpers.is_empty() && lints.is_empty() {
        quote!(#named #impls)
    } else {
        quote!(#named #(#lints)* const _: () = { #impls #helpers };)
    }
}
