//! The name `FooOverrides`, which yields to an item of the user's.
//!
//! Only a name that comes by a glob yields. So where the user may have one, the trait is called
//! `__FooOverrides`, and a module offers it under its usual name. That is slow to resolve, and is
//! not done otherwise.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use crate::expand::add_on::Items;
use crate::model::Model;
use crate::syntax::tokens::{generated_all, near};
use crate::syntax::{source, visibility};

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
    items.named.push(offer(model, &holder, &hidden, &usual));
    items.exports.extend([hidden.to_token_stream(), quote!(#holder::*)]);
    hidden
}

/// Inside a function, `super` does not reach the trait. A macro of that name keeps the import valid.
fn offer(model: &Model, holder: &Ident, hidden: &Ident, usual: &Ident) -> TokenStream {
    let vis = generated_all(&model.def.vis);
    let inner = generated_all(&visibility::nested(&model.def.vis));
    quote! {
        #[doc(hidden)]
        #vis mod #holder {
            mod around {
                pub use super::super::*;
                pub use ::core::concat as #hidden;
            }
            #inner use self::around::#hidden as #usual;
        }
        #vis use #holder::*;
    }
}
