//! A port that is `'static` cannot be used in a unit of work, which borrows its caller.
//!
//! No impl can ask about a lifetime, and the compiler's own error for one names neither the port nor
//! the unit. So the scope's impls of such a port ask for a context that is not a unit's.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{WherePredicate, parse_quote};

use crate::model::Model;

pub struct Lasting {
    /// The trait `__Lasts`, and its impl.
    pub items: TokenStream,
    pub predicate: WherePredicate,
}

/// `scope` is the state that the port is used on.
pub fn guard(model: &Model, scope: &impl quote::ToTokens) -> Option<Lasting> {
    if !model.is_static() || !model.is_port() {
        return None;
    }
    let krate = &model.settings.krate;
    let port = &model.def.ident;
    let message =
        format!("the port `{port}` is `'static`, and a unit of work is not: it borrows its caller");
    let note = format!(
        "remove `'static` from the supertraits of `{port}`, and write it where it is needed, as in \
         `R: {port} + 'static`"
    );
    let diagnostics = model.settings.features.diagnostics;
    let explained = diagnostics
        .then(|| quote!(#[diagnostic::on_unimplemented(message = #message, label = "this needs it in a unit", note = #note)]));
    let quiet = diagnostics.then(|| quote!(#[diagnostic::do_not_recommend]));
    let items = quote! {
        #explained
        pub trait __Lasts {}
        #quiet
        impl<__Pointer, __Parent, __Context: #krate::contexts::ChildOf<__Parent>> __Lasts
            for #krate::Scope<__Pointer, __Parent, __Context> {}
    };
    Some(Lasting { items, predicate: parse_quote!(#scope: __Lasts) })
}
