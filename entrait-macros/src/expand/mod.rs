//! The model to tokens, one file for each thing emitted. Nothing here can fail.

pub mod adapter;
pub mod app_impl;
pub mod conversion;
pub mod defaults;
pub mod diagnostics;
pub mod generics;
pub mod impl_block;
pub mod in_place;
pub mod module;
pub mod port;
pub mod provider;
pub mod signature;
pub mod trait_def;
pub mod wired;

use proc_macro2::TokenStream;
use quote::quote;

use crate::mocks::unimock;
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
        named.extend(crate::overrides::guard::declaration(model));
        helpers.extend(crate::overrides::guard::implementation(model));
        helpers.extend(crate::overrides::stub::expand(model));
    }
    #[cfg(feature = "wiring")]
    helpers.extend(crate::scopes::forward::expand(model));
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
        crate::overrides::shape::applies(model)
            .then(|| crate::overrides::guard::trait_name(&model.def.ident)),
    );
    names.collect()
}
