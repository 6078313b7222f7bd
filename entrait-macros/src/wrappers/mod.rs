//! The add-on behind `wraps` and `observes`.
//!
//! Each short port gets a trait `WrapRepo` ([`wrap_trait`]), and an impl of its target trait for a chain
//! of layers ([`chain`]). `#[entrait] impl WrapRepo` becomes an impl of the first ([`wrapper`]). The
//! run-time crate's module `wrappers` shows how a call goes through them.

mod chain;
mod items;
mod name;
mod reach;
mod wrap_trait;
mod wrapper;
mod written;

use proc_macro2::TokenStream;

use crate::expand::add_on::{self, AddOns, Items, Lacking};
use crate::model::{Adapter, Model, Route};

pub struct AddOn;

fn applies(model: &Model) -> bool {
    model.settings.features.wiring && model.settings.port
}

impl add_on::AddOn for AddOn {
    fn add(&self, model: &Model, _: AddOns, items: &mut Items) {
        let Route::Port { target, selector } = &model.route else { return };
        if !applies(model) {
            return;
        }
        let name = name::declare(model, items);
        items.named.push(wrap_trait::declare(model, target, &name));
        items.hidden.push(wrap_trait::for_through(model, &name));
        if model.fault.is_none() {
            items.hidden.push(chain::expand(model, target, selector, &name));
        }
    }

    fn around_adapter(
        &self,
        model: &Model,
        adapter: &Adapter,
        as_adapter: TokenStream,
    ) -> TokenStream {
        match Adapter::wrapped_port(&adapter.target).filter(|_| model.settings.features.wiring) {
            Some(port) => wrapper::or_adapter(model, adapter, &port, &as_adapter),
            None => as_adapter,
        }
    }

    fn note(&self, model: &Model, lacking: Lacking) -> Option<String> {
        let is_asked = matches!(lacking, Lacking::Port) && applies(model);
        let port = &model.def.ident;
        (is_asked && reach::can_be_wrapped(model)).then(|| {
            format!(
                "no struct can hold an adapter that has deps; to wrap one, write `#[entrait] impl Wrap{port}`, \
                 and mark the value `wraps({port})`"
            )
        })
    }
}
