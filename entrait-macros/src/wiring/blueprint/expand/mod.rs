//! The app and the scopes of a blueprint, whose functions are straight-line code.
//!
//! Values are locals in the order of construction, so an early return or a cancelled future drops
//! them in reverse. They end as fields in the reverse order, so the finished value does too.

mod app;
mod axum;
mod calls;
mod construct;
mod derive;
mod holding;
mod hooks;
mod innermost;
mod layout;
mod mermaid;
mod scope;
mod units;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Path;
use syn::spanned::Spanned;

use self::holding::Holding;
use self::units::Units;
use super::graph::Lifecycle;
use super::model::Blueprint;
use super::read::Constructor;
use crate::parse::item::Module;
use crate::syntax::tokens::{generated, generated_at, near};
use crate::syntax::visibility;

pub fn module(blueprint: &Blueprint, module: &Module, krate: &Path) -> TokenStream {
    let krate = &visibility::nested_path(krate);
    let scopes = (0..blueprint.scopes.len()).map(|it| Holding::scope(blueprint, krate, it));
    let mut scopes = Vec::from_iter(scopes);
    units::actions::assign(&mut scopes);
    let units = Units::new(&scopes);
    let contexts = Vec::from_iter(scopes.iter().chain(units.layers()));

    let app = Holding::app(blueprint, krate);
    let mut items = app::expand(&app, &contexts);
    items.extend([&app].into_iter().chain(contexts).map(derive::expand));
    items.extend(scopes.iter().map(|it| scope::expand(it, &units)));
    items.extend(units.layers().map(|it| scope::definition(it, &units)));
    items.extend(units.expand());
    items.extend([unused(blueprint, module), hidden_results(blueprint, krate)]);
    let mut output = crate::expand::module::with_items(module, &items);
    output.extend(blueprint.targets().map(|(it, _)| {
        crate::expand::module::export(module, &it.name.vis, &generated(&it.name.ident))
    }));
    output
}

/// A constructor that nothing needs is never called, so the compiler warns of it as dead code. It
/// does not where other crates might call it, and there a private function of that name stands in.
fn unused(blueprint: &Blueprint, module: &Module) -> TokenStream {
    let mut is_run: Vec<_> =
        blueprint.constructors.iter().map(|it| it.lifecycle == Lifecycle::View).collect();
    for (_, plan) in blueprint.targets() {
        for step in &plan.steps {
            is_run[step.constructor] = true;
        }
    }
    let mut stand_ins = TokenStream::new();
    for (Constructor { call, .. }, is_run) in blueprint.constructors.iter().zip(is_run) {
        if !is_run && call.is_public && module.is_public {
            let ident = &call.ident;
            let lints = &call.attrs.lints;
            stand_ins.extend(
                quote_spanned!(ident.span()=> const _: () = { #(#lints)* fn #ident() {} };),
            );
        }
    }
    stand_ins
}

/// Has the compiler warn of each value that is a `Result` under another name.
fn hidden_results(blueprint: &Blueprint, krate: &Path) -> TokenStream {
    let suspects =
        blueprint.constructors.iter().filter(|it| it.may_be_result && blueprint.fault.is_none());
    let checks = suspects.map(|it| {
        let ty = &it.owned;
        let lints = &it.call.attrs.lints;
        let span = near(it.provides.span());
        let krate = generated_at(krate, span);
        quote_spanned!(span=> #(#lints)* const _: () = #krate::contexts::Provides::<#ty>::VALUE;)
    });
    quote!(const _: () = { use #krate::__private::MayBeResult as _; #(#checks)* };)
}
