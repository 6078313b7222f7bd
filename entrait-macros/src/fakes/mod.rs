//! The add-on behind `overrides::fake`: each short port gets a [`twin`] that calls a fake, and an adapter
//! that looks for one before it calls the real adapter ([`dispatch`]).

mod dispatch;
mod kind;
mod shape;
mod twin;

use proc_macro2::TokenStream;

use crate::expand::add_on::{self, AddOns, Chooser, Items};
use crate::model::{Method, Model, Route};

pub struct AddOn;

/// Whether `fake` can be given the port's name, if only to refuse it.
fn applies(model: &Model) -> bool {
    let features = model.settings.features;
    features.overrides && features.wiring && model.settings.port && model.fault.is_none()
}

fn is_fakeable(model: &Model) -> bool {
    applies(model) && shape::obstacle(model).is_none()
}

impl add_on::AddOn for AddOn {
    fn add(&self, model: &Model, _: AddOns, items: &mut Items) {
        let Route::Port { target, selector } = &model.route else { return };
        if !applies(model) {
            return;
        }
        items.named.push(kind::declare(model));
        if let Some(obstacle) = shape::obstacle(model) {
            items.hidden.push(kind::refusal(model, &obstacle));
            return;
        }
        items.hidden.push(twin::expand(model));
        items.hidden.push(kind::expand(model));
        items.hidden.push(dispatch::adapter(model, target, selector));
    }

    fn port_constant(
        &self,
        model: &Model,
        value: &TokenStream,
    ) -> Option<(TokenStream, TokenStream)> {
        applies(model).then(|| kind::constant(model, value, is_fakeable(model)))
    }

    fn selector_item(&self, model: &Model, chooser: Chooser) -> Option<TokenStream> {
        is_fakeable(model).then(|| dispatch::question(model, chooser))
    }

    fn function_call(&self, model: &Model, method: &Method, _: AddOns) -> Option<TokenStream> {
        let Route::Port { target, selector } = &model.route else { return None };
        is_fakeable(model).then(|| dispatch::call(model, method, target, selector))
    }
}
