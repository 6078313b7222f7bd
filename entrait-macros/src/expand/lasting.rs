//! Names a `'static` port or leaf in the error that it gets in a unit of work, which borrows its
//! caller.
//!
//! No bound can tell a unit from a scope whose pointer and context are type parameters, so the error
//! stays the compiler's own. That shows the first type which is not `'static`, and we choose it:
//!
//! ```text
//! the type `(&'static __StaticRepo, Scope<..>)` does not fulfill the required lifetime
//! ```
//!
//! It is kept short, since the compiler leaves the lifetimes out of a long type.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{WherePredicate, parse_quote};

use crate::model::{Form, Model, Route};

fn name(model: &Model) -> Option<Ident> {
    let is_forwarded =
        matches!(model.def.form, Form::Trait(_)) && !matches!(model.route, Route::Alias);
    let is_named = model.settings.features.wiring && model.is_static() && is_forwarded;
    is_named.then(|| format_ident!("__Static{}", model.def.ident, span = Span::call_site()))
}

/// The type that stands for the trait.
pub fn marker(model: &Model) -> Option<TokenStream> {
    name(model).map(|name| quote!(pub struct #name;))
}

/// Says that `state` is `'static`, as the supertrait does. It must be the first to say so.
pub fn predicate(model: &Model, state: &impl ToTokens) -> Option<WherePredicate> {
    let name = name(model)?;
    Some(parse_quote!((&'static #name, #state): 'static))
}
