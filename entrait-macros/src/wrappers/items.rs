//! A port's associated types, as a wrapper has them.
//!
//! A wrapper's impl knows neither the port's target trait nor how many types that has. So `WrapRepo`
//! takes them all as one parameter, and each is found by its name:
//!
//! ```text
//! Self::Row    ->    <__Types as Item<{ hash of "Row" }>>::Is
//! ```

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::{Type, parse_quote};

use crate::model::Model;
use crate::syntax::mentions;
use crate::syntax::tokens::plain;
use crate::syntax::visit_mut::{self, VisitMut};

/// The parameter that holds them.
pub fn parameter() -> Ident {
    format_ident!("__Types")
}

/// `Item<NAME>`
pub fn bound(model: &Model, name: &Ident) -> TokenStream {
    let krate = &model.settings.krate;
    let number = number(name);
    quote!(#krate::__private::Item<#number>)
}

/// `Item<NAME, Is = value>`
pub fn bound_to(model: &Model, name: &Ident, value: &Type) -> TokenStream {
    let krate = &model.settings.krate;
    let number = number(name);
    quote!(#krate::__private::Item<#number, Is = #value>)
}

/// The type that is called `name`.
pub fn named(model: &Model, name: &Ident) -> Type {
    let parameter = parameter();
    let bound = bound(model, name);
    parse_quote!(<#parameter as #bound>::Is)
}

/// FNV-1a, which is the same in every crate and with every compiler.
fn number(name: &Ident) -> Literal {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    let hash = plain(name).bytes().fold(0xcbf2_9ce4_8422_2325, step);
    Literal::u64_unsuffixed(hash)
}

/// Puts [`named`] in the place of `Self::Name`, for each of the `names`.
pub struct Rename<'a> {
    pub model: &'a Model,
    pub names: &'a [Ident],
}

impl VisitMut for Rename<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        if let Type::Path(node) = &*ty
            && let Some(item) = mentions::projection_of_self(node)
            && self.names.contains(&item.ident)
        {
            *ty = named(self.model, &item.ident);
        }
    }
}
