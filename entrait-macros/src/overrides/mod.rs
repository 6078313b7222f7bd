//! The add-on that lets a test replace single methods of a real app, or of `Stub`.

mod guard;
mod name;
mod shape;
mod stub;

use crate::model::rules::stand_in;
use proc_macro2::TokenStream;

use crate::expand::add_on::{self, AddOns, Items, Lacking};
use crate::expand::impl_block::ImplBlock;
use crate::model::{Method, Model};

pub struct AddOn;

impl add_on::AddOn for AddOn {
    fn add(&self, model: &Model, _: AddOns, items: &mut Items) {
        if shape::applies(model) {
            let name = name::declare(model, items);
            items.named.push(guard::declaration(model, &name));
            items.hidden.extend(stub::expand(model));
        }
    }

    fn around_call(
        &self,
        block: &mut ImplBlock,
        method: &Method,
        call: TokenStream,
    ) -> TokenStream {
        if !shape::applies(block.model) {
            return call;
        }
        let call = stub::before_object(block, method, call);
        guard::around(block, method, call)
    }

    fn note(&self, model: &Model, lacking: Lacking) -> Option<String> {
        // With mocks on, theirs says the same.
        let is_asked = matches!(lacking, Lacking::Leaf | Lacking::Selector(_))
            && model.settings.unimock.is_none();
        stand_in::advice(model, "Stub")
            .filter(|_| is_asked && shape::applies(model) && stub::expand(model).is_none())
    }

    fn provider_item(&self, model: &Model) -> Option<TokenStream> {
        stub::provider_item(model)
    }
}
