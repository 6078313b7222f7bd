//! The option `mockall`: mockall's own attribute, on a trait that is spelt as it needs.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse_quote;

use crate::model::{Model, Origin};

pub fn attribute(model: &Model) -> Option<TokenStream> {
    model.settings.mockall.then(|| match model.settings.export {
        true => quote!(#[::mockall::automock]),
        false => quote!(#[cfg_attr(test, ::mockall::automock)]),
    })
}

/// mockall takes no `impl Trait` argument, and copies a declaration's attributes to its impl.
pub fn prepare(model: &mut Model) {
    if !model.settings.mockall {
        return;
    }
    for method in &mut model.methods {
        let is_declarative = !method.attrs.declaration.is_empty();
        if is_declarative {
            method.attrs.lints.push(parse_quote!(#[allow(unused_attributes, useless_deprecated)]));
        }
        let is_renamed = method.sig.name_impl_arguments();
        if let Origin::Declared(declared) = &mut method.origin {
            declared.rewritten |= is_renamed || is_declarative;
        }
    }
}
