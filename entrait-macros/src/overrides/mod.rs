//! The add-on that lets a test replace single methods of a real app, or of `Stub`.

mod guard;
mod name;
mod shape;
mod stub;

use proc_macro2::TokenStream;

use crate::expand::add_on::{self, AddOns, Items};
use crate::expand::impl_block::ImplBlock;
use crate::model::{Method, Model};

pub struct AddOn;

impl add_on::AddOn for AddOn {
    fn add(&self, model: &Model, _: AddOns, items: &mut Items) {
        if shape::applies(model) {
            let name = name::declare(model, items);
            items.named.push(guard::declaration(model, &name));
            items.hidden.push(guard::implementation(model, &name));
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

    fn provider_item(&self, model: &Model) -> Option<TokenStream> {
        stub::provider_item(model)
    }
}
