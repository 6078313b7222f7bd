//! The model to tokens, one file for each thing emitted. Nothing here can fail.

mod adapter;
mod app_impl;
mod conversion;
mod defaults;
mod diagnostics;
pub mod generics;
mod impl_block;
mod in_place;
pub mod module;
#[cfg(feature = "overrides")]
mod overrides;
mod port;
mod provider;
#[cfg(feature = "wiring")]
mod scope;
mod signature;
#[cfg(feature = "overrides")]
mod stub;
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
    let mut named = vec![trait_def::expand(model)];
    named.extend(defaults::shared(model));
    named.extend(port::traits(model));
    named.extend(unimock::api(model));

    let mut helpers = Vec::from_iter(provider::expand(model));
    helpers.extend(unimock::impls(model));
    #[cfg(feature = "overrides")]
    {
        named.extend(overrides::declaration(model));
        helpers.extend(overrides::implementation(model));
        helpers.extend(stub::expand(model));
    }
    #[cfg(feature = "wiring")]
    helpers.extend(scope::expand(model));
    let impls = app_impl::expand(model);

    let lints = &model.def.attrs.lints;
    if helpers.is_empty() && lints.is_empty() {
        named.push(impls);
    } else {
        named.push(quote!(#(#lints)* const _: () = { #impls #(#helpers)* };));
    }
    named.into_iter().collect()
}

/// The traits that a module's model adds, to be re-exported beside the module.
pub fn exports(model: &Model) -> Vec<syn::Ident> {
    let names = [model.def.ident.clone()].into_iter();
    #[cfg(feature = "overrides")]
    let names = names.chain(
        crate::model::overrides::applies(model).then(|| overrides::trait_name(&model.def.ident)),
    );
    names.collect()
}
