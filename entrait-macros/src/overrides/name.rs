//! The name `FooOverrides`, which yields to an item of the user's.

use proc_macro2::{Ident, Span};
use quote::{ToTokens, format_ident, quote};

use crate::expand::add_on::Items;
use crate::expand::yielding::Offer;
use crate::model::Model;
use crate::syntax::source;
use crate::syntax::tokens::near;

/// Gives the name to define the trait under, and adds what leads there from its usual name.
pub fn declare(model: &Model, items: &mut Items) -> Ident {
    let name = &model.def.ident;
    let usual = format_ident!("{}Overrides", name, span = near(name.span()));
    if !source::may_declare(name.span(), &usual.to_string()) {
        items.exports.push(usual.to_token_stream());
        return usual;
    }
    let hidden = format_ident!("__{}", usual, span = Span::call_site());
    let holder = format_ident!("__overrides_of_{}", name, span = Span::call_site());
    let name_macro = quote!(::core::concat);
    items
        .named
        .push(Offer { holder: &holder, hidden: &hidden, usual: &usual, name_macro }.expand(model));
    items.exports.extend([hidden.to_token_stream(), quote!(#holder::*)]);
    hidden
}
