//! The name `WrapRepo`, which yields to an item of the user's.
//!
//! A macro goes by the same name. It tells `#[entrait] impl WrapRepo` from an adapter whose target trait
//! the user has called so.

use proc_macro2::{Ident, Span};
use quote::{format_ident, quote};

use super::reach;
use crate::expand::add_on::Items;
use crate::expand::yielding::Offer;
use crate::model::Model;
use crate::syntax::source::{self, Usage};
use crate::syntax::tokens::{generated_all, near};
use crate::syntax::visibility;

/// Gives the name to define the trait under, and adds what leads there from its usual name.
pub fn declare(model: &Model, items: &mut Items) -> Ident {
    let krate = &model.settings.krate;
    let port = &model.def.ident;
    let usual = format_ident!("Wrap{}", port, span = near(port.span()));
    let hidden = format_ident!("__{}", usual, span = Span::call_site());
    let kind =
        if reach::can_be_wrapped(model) { quote!(for_wrapper) } else { quote!(for_unwrappable) };
    let usage = source::usage(port.span(), &usual.to_string());
    if usage == Usage::Own {
        return hidden;
    }
    if usage == Usage::Ours {
        let vis = generated_all(&model.def.vis);
        items.named.push(quote!(#[doc(hidden)] #vis use #krate::__private::#kind as #usual;));
        return usual;
    }
    let holder = format_ident!("__wrapper_of_{}", port, span = Span::call_site());
    let krate = visibility::nested_path(&visibility::nested_path(krate));
    let name_macro = quote!(#krate::__private::#kind);
    items
        .named
        .push(Offer { holder: &holder, hidden: &hidden, usual: &usual, name_macro }.expand(model));
    hidden
}
