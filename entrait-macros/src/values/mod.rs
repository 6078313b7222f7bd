//! The add-on behind `#[entrait(port)]`: any value that has the trait is an adapter, and the
//! trait's own name selects it. It needs no feature, so it is always compiled.

mod forward;
mod name;
mod obstacle;
mod one_of;

use crate::expand::add_on::{self, AddOns, Items, Lacking};
use crate::model::{Model, Route};

pub struct AddOn;

impl add_on::AddOn for AddOn {
    fn add(&self, model: &Model, add_ons: AddOns, items: &mut Items) {
        let Route::Port { target, selector } = &model.route else { return };
        if !model.settings.port {
            return;
        }
        let obstacle = obstacle::to_value(model);
        items.named.push(name::declare(model, selector, obstacle.as_deref(), add_ons));
        items.hidden.push(name::selector(model, selector, add_ons));
        if model.fault.is_none() {
            items.hidden.extend(obstacle.is_none().then(|| forward::expand(model, target)));
            items.hidden.extend(one_of::expand(model).ok());
        }
    }

    fn note(&self, model: &Model, lacking: Lacking) -> Option<String> {
        let Route::Port { target, .. } = &model.route else { return None };
        if !model.settings.port {
            return None;
        }
        let port = &model.def.ident;
        let target = &target.ident;
        let note = match lacking {
            Lacking::Port => format!("no `OneOf` implements `{port}`: {}", one_of::expand(model).err()?),
            Lacking::Target => obstacle::to_value(model).unwrap_or_else(|| {
                format!(
                    "a provided value must implement `{port}`, and be held by the app or the scope\n\
                     an `#[entrait] impl {target}` must find all that its functions ask of their deps, and \
                     its own value if they take `&self`"
                )
            }),
            Lacking::Leaf | Lacking::Selector(_) => return None,
        };
        Some(note.replace('{', "{{").replace('}', "}}"))
    }
}
