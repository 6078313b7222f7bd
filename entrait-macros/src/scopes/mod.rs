//! The add-on that lets a scope reach the leaves and ports of its app.

mod forward;
mod obstacle;

use crate::expand::add_on::{self, AddOns, Items, Lacking};
use crate::model::Model;

pub struct AddOn;

impl add_on::AddOn for AddOn {
    fn add(&self, model: &Model, add_ons: AddOns, items: &mut Items) {
        items.named.extend(forward::mark_selector(model));
        items.hidden.extend(forward::expand(model, add_ons));
    }

    fn note(&self, model: &Model, lacking: Lacking) -> Option<String> {
        if !model.settings.features.wiring {
            return None;
        }
        Some(match lacking {
            Lacking::Port | Lacking::Target => return None,
            Lacking::Selector(_) if model.settings.port => return None,
            Lacking::Selector(selector) => format!(
                "a scope needs the selection to hold for every `T`, not for the app alone: write \
                 `#[entrait_app(select({selector} = YourAdapter))]` on the app in place of the impl"
            ),
            Lacking::Leaf => format!(
                "a scope cannot reach `{}`, even if its app has it: {}",
                model.def.ident,
                obstacle::obstacle(model)?
            ),
        })
    }
}
