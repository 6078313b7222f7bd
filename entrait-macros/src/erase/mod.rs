//! The add-on behind `erase`: with debug assertions, a function is compiled once, against a trait
//! object.
//!
//! [`twin`] lets a trait be called through such an object, and [`once`] runs the functions on one.
//! [`gate`] checks that the bounds have `erase` too. Only the call in `Impl<T>`'s methods depends on
//! debug assertions, so crates may differ in that setting.

mod gate;
mod obstacle;
mod once;
mod shape;
mod twin;

use proc_macro2::{Ident, TokenStream};
use syn::parse_quote;

use crate::expand::add_on::{self, AddOns, Items, TraitAdditions};
use crate::model::{Form, Function, Method, Model, Origin, Route};
use crate::syntax::errors::Errors;
use crate::syntax::types;

pub struct AddOn;

impl add_on::AddOn for AddOn {
    fn prepare(&self, model: &mut Model, errors: &mut Errors) {
        if model.settings.erase.is_none() {
            return;
        }
        let mut obstacles = if model.fault.is_none() { obstacle::all(model) } else { Vec::new() };
        if obstacles.is_empty() {
            obstacles = gate::unerased_neighbours(model);
        }
        if model.fault.is_some() || !obstacles.is_empty() {
            obstacles.into_iter().for_each(|error| errors.push(error));
            model.settings.erase = None;
            model.name_macro = Some("for_refused_erase");
            return;
        }
        model.name_macro = Some(if model.settings.port { "for_erased_port" } else { "for_erased" });
        model.has_sized_methods = twin::is_needed(model);
        let is_send = model.def.supertraits.iter().any(|it| types::bound_is(it, &["Send"]));
        if is_send || shape::has_send_future(model) {
            require_sync(model);
        }
        ask_of_referent(model);
        if model.settings.within.is_some() {
            share_needs(model);
        }
    }

    fn add(&self, model: &Model, _: AddOns, items: &mut Items) {
        items.named.extend(gate::name_macro(model));
        if model.settings.erase.is_none() {
            return;
        }
        if !matches!(model.route, Route::Alias) {
            twin::expand(model, items);
        }
        gate::expand(model, items);
        items.hidden.extend(once::expand(model));
    }

    fn trait_additions(&self, model: &Model) -> Option<TraitAdditions> {
        model.has_sized_methods.then(|| twin::additions(model))
    }

    fn app_item(&self, model: &Model) -> Option<TokenStream> {
        once::shortcut(model)
    }

    fn around_function(
        &self,
        model: &Model,
        method: &Method,
        deps: &Ident,
        call: TokenStream,
    ) -> TokenStream {
        once::around(model, method, deps, call)
    }
}

/// Erased deps and their futures hold a reference to the trait object. For them to be `Send`, whatever
/// has the trait must be `Sync`.
fn require_sync(model: &mut Model) {
    let sync = types::marker("Sync");
    if !model.def.supertraits.iter().any(|it| types::bound_is(it, &["Sync"])) {
        model.def.supertraits.push(sync.clone());
        if let Form::Trait(written) = &mut model.def.form {
            written.header.supertraits.push(sync.clone());
        }
    }
    if let Some(Method { origin: Origin::Function(function), .. }) = model.methods.first_mut() {
        function.needs.push(sync);
    }
}

/// Erased deps are a reference. Two auto traits hold of that only if the real deps have another.
fn ask_of_referent(model: &mut Model) {
    for method in &mut model.methods {
        let Origin::Function(Function { needs, .. }) = &mut method.origin else { continue };
        if needs.iter().any(|it| types::bound_is(it, &["Send"])) {
            needs.push(types::marker("Sync"));
        }
        if needs.iter().any(|it| types::bound_is(it, &["UnwindSafe"])) {
            needs.push(parse_quote!(::core::panic::RefUnwindSafe));
        }
    }
}

/// A module has one trait object, so each function's unit must have the bounds of them all.
fn share_needs(model: &mut Model) {
    let bounds = gate::bounds(model);
    for method in &mut model.methods {
        if let Origin::Function(function) = &mut method.origin {
            function.needs.clone_from(&bounds);
        }
    }
}
