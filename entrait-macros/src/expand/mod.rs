//! The model to tokens, one file for each thing emitted. Nothing here can fail.

mod adapter;
pub mod add_on;
pub mod app_impl;
pub mod calls;
pub mod conversion;
pub mod defaults;
mod diagnostics;
pub mod generics;
pub mod impl_block;
mod in_place;
pub mod inherited;
pub mod lasting;
mod mark;
pub mod module;
pub mod needs;
pub mod port;
pub mod provider;
pub mod selector;
pub mod signature;
mod supertraits;
mod target_trait;
mod trait_def;
pub mod wired;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use self::add_on::{AddOns, Items};
use crate::model::{Form, Model, Route};
use crate::syntax::tokens::generated;

pub struct Expansion {
    /// Everything that a model adds. For a trait or an impl block, that includes the item itself.
    pub tokens: TokenStream,
    /// For a module, the items to re-export beside it.
    pub exports: Vec<TokenStream>,
}

pub fn model(model: &Model, add_ons: AddOns) -> Expansion {
    if let Route::Adapter(adapter) = &model.route {
        return Expansion { tokens: adapter::expand(model, adapter), exports: Vec::new() };
    }
    let mut items = Items::default();
    if matches!(model.def.form, Form::Module) {
        items.exports.push(generated(&model.def.ident).into_token_stream());
    }
    items.named.push(trait_def::expand(model, add_ons));
    items.named.extend(defaults::shared(model));
    if model.is_port() {
        items.named.extend(inherited::aliases(model));
    }
    if matches!(model.route, Route::Leaf) || model.fault.is_some() {
        items.hidden.extend(inherited::supertraits_helper(model));
    }
    if let Route::Port { target, .. } | Route::DynPort { target, .. } = &model.route {
        items.named.push(target_trait::expand(model, target, add_ons));
    }
    if let Route::Port { target, selector } = &model.route {
        items.named.push(selector::expand(model, target, selector, add_ons));
    }
    items.hidden.extend(supertraits::helpers(model));
    items.hidden.extend(lasting::marker(model));
    items.hidden.extend(selector::served_trait(model));
    items.hidden.extend(provider::expand(model, add_ons));
    for add_on in add_ons {
        add_on.add(model, add_ons, &mut items);
    }

    let Items { mut named, hidden, around, exports } = items;
    let impls = app_impl::expand(model, add_ons);
    let lints = &model.def.attrs.lints;
    if hidden.is_empty() && around.is_empty() && lints.is_empty() {
        named.push(impls);
    } else {
        let mut constant = quote!(const _: () = { #impls #(#hidden)* };);
        for items in around {
            constant = quote!(const _: () = { #items #constant };);
        }
        named.push(quote!(#(#lints)* #constant));
    }
    Expansion { tokens: named.into_iter().collect(), exports }
}
