//! The app and the scopes of a blueprint, whose functions are straight-line code.
//!
//! Values are locals in the order of construction, so an early return or a cancelled future drops
//! them in reverse. They end as fields in the reverse order, so the finished value does too.

mod app;
mod axum;
mod calls;
mod construct;
mod derive;
mod fakes;
mod holding;
mod hooks;
mod innermost;
mod layout;
mod mermaid;
mod scope;
mod units;
mod warnings;

use proc_macro2::TokenStream;
use syn::Path;

use self::holding::Holding;
use self::units::Units;
use super::model::Blueprint;
use crate::parse::item::Module;
use crate::syntax::tokens::generated;
use crate::syntax::visibility;

pub fn module(
    blueprint: &Blueprint,
    module: &Module,
    krate: &Path,
    holds_fakes: bool,
) -> TokenStream {
    let krate = &visibility::nested_path(krate);
    let scopes = (0..blueprint.scopes.len()).map(|it| Holding::scope(blueprint, krate, it));
    let mut scopes = Vec::from_iter(scopes);
    units::actions::assign(&mut scopes);
    let units = Units::new(&scopes);
    let contexts = Vec::from_iter(scopes.iter().chain(units.layers()));

    let app = Holding::app(blueprint, krate, holds_fakes);
    let mut items = app::expand(&app, &contexts);
    items.extend([&app].into_iter().chain(contexts).map(derive::expand));
    items.extend(scopes.iter().map(|it| scope::expand(it, &units)));
    items.extend(units.layers().map(|it| scope::definition(it, &units)));
    items.extend(units.expand());
    items.extend(warnings::expand(blueprint, module, krate));
    let mut output = crate::expand::module::with_items(module, &items);
    output.extend(blueprint.targets().map(|(it, _)| {
        crate::expand::module::export(module, &it.name.vis, &generated(&it.name.ident))
    }));
    output
}
