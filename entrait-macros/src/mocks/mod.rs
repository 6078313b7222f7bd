//! The add-on that writes mocks. Its options work without a feature, so it is always compiled.

mod mockall;
mod unimock;

use proc_macro2::TokenStream;

use crate::expand::add_on::{self, AddOns, Items, Lacking};
use crate::model::Model;
use crate::syntax::errors::Errors;

pub struct AddOn;

impl add_on::AddOn for AddOn {
    fn prepare(&self, model: &mut Model, errors: &mut Errors) {
        mockall::prepare(model);
        unimock::prepare(model, errors);
    }

    fn add(&self, model: &Model, _: AddOns, items: &mut Items) {
        items.named.extend(mockall::by_macro(model));
        unimock::add(model, items);
    }

    fn note(&self, model: &Model, lacking: Lacking) -> Option<String> {
        matches!(lacking, Lacking::Leaf | Lacking::Port | Lacking::Selector(_))
            .then(|| unimock::advice(model))?
    }

    fn trait_attribute(&self, model: &Model) -> Option<TokenStream> {
        mockall::attribute(model)
    }
}
