//! The mark by which `cargo entrait` knows what a trait is.
//!
//! It is a comment at the end of the trait's docs, `<!-- entrait 1: function -->`, and only rustdoc
//! sees it. A change that the tool could misread needs a new version, here and in the tool.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::in_place::append_attribute;
use crate::model::{Form, Model, Route};
use crate::syntax::tokens::plain;

const VERSION: u32 = 1;

fn mark(what: &str) -> TokenStream {
    let text = format!("\n<!-- entrait {VERSION}: {what} -->");
    let mut attribute = TokenStream::new();
    append_attribute(&mut attribute, Span::call_site(), quote!(cfg_attr(doc, doc = #text)));
    attribute
}

/// For the model's own trait.
pub fn of_trait(model: &Model) -> TokenStream {
    mark(match (&model.def.form, &model.route) {
        (Form::Function, _) => "function",
        (Form::Module, _) => "module",
        (_, Route::Alias) => "alias",
        _ if model.settings.port => "port for values",
        _ if model.is_port() => "port",
        _ => "leaf",
    })
}

/// For the trait of a port's wrappers.
#[cfg(feature = "wiring")]
pub fn of_wrapper(model: &Model) -> TokenStream {
    mark(&format!("wrapper of {}", plain(&model.def.ident)))
}

/// For a port's target trait.
pub fn of_target(model: &Model) -> TokenStream {
    mark(&format!("target of {}", plain(&model.def.ident)))
}
