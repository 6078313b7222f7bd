//! The add-on behind `within = Kind`: a method runs its function in a unit of work.

mod method;
mod obstacle;
mod retry;

use proc_macro2::TokenStream;
use syn::WherePredicate;

use crate::expand::add_on::{self, AddOns};
use crate::model::{Method, Model};
use crate::syntax::errors::Errors;

pub struct AddOn;

impl add_on::AddOn for AddOn {
    fn prepare(&self, model: &mut Model, errors: &mut Errors) {
        if model.settings.within.is_none() || model.fault.is_some() {
            return;
        }
        let obstacles =
            Vec::from_iter(model.methods.iter().filter_map(|it| obstacle::of(model, it)));
        model.fault = obstacles.first().cloned();
        obstacles.into_iter().for_each(|error| errors.push(error));
    }

    fn function_needs(&self, model: &Model) -> Option<Vec<WherePredicate>> {
        Some(method::needs(model, model.settings.within.as_ref()?))
    }

    fn function_call(
        &self,
        model: &Model,
        method: &Method,
        add_ons: AddOns,
    ) -> Option<TokenStream> {
        method::call(model, method, model.settings.within.as_ref()?, add_ons)
    }
}
