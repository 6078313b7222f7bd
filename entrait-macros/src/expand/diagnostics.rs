//! What the compiler says when a type lacks a generated trait.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericParam, Ident};

use super::add_on::{AddOns, Lacking};
use super::in_place::append_attribute;
use crate::model::rules::object::{is_sync, lends_mutably};
use crate::model::settings::Access;
use crate::model::{Model, Route};
use crate::syntax::tokens::{plain, spelling};

/// `#[diagnostic::on_unimplemented(..)]`, where that can be written.
pub struct Diagnostic {
    is_allowed: bool,
    message: String,
    notes: Vec<String>,
}

impl ToTokens for Diagnostic {
    fn to_tokens(&self, out: &mut TokenStream) {
        let Self { is_allowed: true, message, notes } = self else { return };
        let inside = quote!(diagnostic::on_unimplemented(message = #message #(, note = #notes)*));
        append_attribute(out, Span::call_site(), inside);
    }
}

fn attribute(model: &Model, message: String, notes: Vec<String>) -> Diagnostic {
    Diagnostic { is_allowed: model.settings.features.diagnostics, message, notes }
}

/// `Repo<{E}>`, for the compiler to fill in.
fn generic_name(model: &Model, name: &Ident, first: Option<&str>) -> String {
    let params = &model.def.generics.params;
    if params.is_empty() && first.is_none() {
        return name.to_string();
    }
    let lifetimes =
        params.iter().filter(|it| matches!(it, GenericParam::Lifetime(_))).map(|_| "'_".to_owned());
    let names = model.def.generics.names().map(|name| format!("{{{}}}", plain(name)));
    let arguments: Vec<_> = lifetimes.chain(first.map(str::to_owned)).chain(names).collect();
    format!("{name}<{}>", arguments.join(", "))
}

fn added_notes(model: &Model, lacking: Lacking, add_ons: AddOns) -> Vec<String> {
    add_ons.iter().filter_map(|add_on| add_on.note(model, lacking)).collect()
}

pub fn for_trait(model: &Model, add_ons: AddOns) -> Option<Diagnostic> {
    let name = generic_name(model, &model.def.ident, None);
    let bound =
        format!("if `{{Self}}` is a type parameter or `impl Trait`, add `{name}` to its bounds");
    let add = || format!("if it is the app's state, add `impl {name} for {{Self}} {{{{ .. }}}}`");
    let mut notes = match &model.route {
        _ if model.def.attrs.has("on_unimplemented") => return None,
        Route::Alias | Route::Blanket | Route::Adapter(_) => return None,
        Route::Functions | Route::DynLeaf(_) | Route::Port { .. } | Route::DynPort { .. } => {
            let value = match model.settings.port {
                true => format!(
                    "\nif it is a fake or the adapter, add `impl {name} for {{Self}} {{{{ .. }}}}`"
                ),
                false => format!("\nif it is a fake, add `impl {name} for {{Self}} {{{{ .. }}}}`"),
            };
            let note = format!(
                "{bound}{value}\nif it is the app's state, wrap it: `Impl::new(..)`\n\
                 if it is an `Impl<App>`, `entrait::assert_wired!(App: {name})` names what it lacks"
            );
            let message = format!("`{{Self}}` does not implement `{name}`");
            let mut notes = vec![note];
            if !matches!(model.route, Route::Functions) {
                notes.extend(added_notes(model, Lacking::Port, add_ons));
            }
            return Some(attribute(model, message, notes));
        }
        Route::Leaf => vec![format!("{bound}\n{}", add())],
        Route::Concrete(ty) => {
            let ty = spelling(ty).replace('{', "{{").replace('}', "}}");
            vec![format!("{bound}\n{}, and call the same method on its `{ty}`", add())]
        }
    };
    notes.extend(added_notes(model, Lacking::Leaf, add_ons));
    Some(attribute(model, format!("`{{Self}}` does not provide `{name}`"), notes))
}

pub fn for_target(model: &Model, target: &Ident, add_ons: AddOns) -> Diagnostic {
    let port = generic_name(model, &model.def.ident, None);
    let target = generic_name(model, target, None);
    let option = if model.is_dynamic() { "(ref)" } else { "" };
    let mut notes = added_notes(model, Lacking::Target, add_ons);
    if notes.is_empty() {
        notes.push(format!("add `#[entrait{option}] impl {target} for {{Self}} {{{{ .. }}}}`"));
    }
    attribute(model, format!("`{{Self}}` is not an adapter for `{port}`"), notes)
}

pub fn for_selector(model: &Model, selector: &Ident, add_ons: AddOns) -> Diagnostic {
    let added = added_notes(model, Lacking::Selector(selector), add_ons);
    let port = generic_name(model, &model.def.ident, None);
    let selector = generic_name(model, selector, Some("Self"));
    let by_hand = format!("`impl {selector} for {{Self}} {{{{ type Target = YourAdapter; }}}}`");
    let mut notes = vec![match model.settings.port {
        true => format!(
            "mark the value that implements it: `#[entrait(provides({port}))]` on a field of an `#[entrait_app]`, \
             or `#[singleton(provides({port}))]` in a blueprint\n\
             or name an adapter: `select({port} = YourAdapter)` on the app, or {by_hand}"
        ),
        false => format!("add {by_hand}"),
    }];
    notes.extend(added);
    attribute(model, format!("`{{Self}}` selects no adapter for `{port}`"), notes)
}

pub fn for_provider(model: &Model, access: Access, add_ons: AddOns) -> Diagnostic {
    let name = generic_name(model, &model.def.ident, None);
    let object = match &model.route {
        Route::DynPort { target, .. } => generic_name(model, &target.ident, Some("Self")),
        _ => name.clone(),
    };
    let object = format!("dyn {object}{}", if is_sync(model) { " + Sync" } else { "" });
    let (access, method) = match access {
        Access::AsRef => ("AsRef", "as_ref"),
        Access::Borrow => ("core::borrow::Borrow", "borrow"),
    };
    let note = format!(
        "add `impl {access}<{object}> for {{Self}} {{{{ fn {method}(&self) -> &({object} + 'static) {{{{ .. }}}} }}}}`"
    );
    let mut notes = vec![note];
    if lends_mutably(model) {
        let access = if access == "AsRef" { "AsMut" } else { "core::borrow::BorrowMut" };
        notes.push(format!(
            "a method takes `&mut self`, so `impl {access}<{object}> for {{Self}}` is needed too"
        ));
    }
    notes.extend(added_notes(model, Lacking::Leaf, add_ons));
    attribute(model, format!("`{{Self}}` gives no trait object for `{name}`"), notes)
}
