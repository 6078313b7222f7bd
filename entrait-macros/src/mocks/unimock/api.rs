//! The unit structs that stand for mocked methods in a test: `price::Fn`, `ClockMock::now`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Visibility, parse_quote};

use super::gate;
use super::mock::Mock;
use crate::expand::impl_block::method_name;
use crate::model::{Form, Method, Model};
use crate::syntax::tokens::{generated, generated_all};
use crate::syntax::visibility::nested;

/// A mock is as visible as its trait, but one for this crate's tests need not be public, and then
/// its signature may have types that are not.
pub fn visibility(model: &Model) -> Visibility {
    match &model.def.vis {
        Visibility::Public(_) if !model.settings.export => parse_quote!(pub(crate)),
        vis => vis.clone(),
    }
}

/// Holds a function's default name, which a glob brings out. Any item of the user's wins over that.
fn holder(model: &Model) -> Ident {
    format_ident!("__mock_of_{}", model.def.ident, span = Span::call_site())
}

/// The path of a method's struct, if tests can name it.
pub fn path(model: &Model, method: &Method) -> Option<TokenStream> {
    let (name, holder) = (generated(&method.sig.ident), holder(model));
    let has_default_name = method.function().is_some_and(|it| it.name_is_free);
    match (model.settings.mock_api.as_ref().map(generated), &model.def.form) {
        (Some(api), Form::Function) => Some(quote!(#api)),
        (Some(api), _) => Some(quote!(#api::#name)),
        (None, Form::Function) if has_default_name => Some(quote!(#holder::#name::Fn)),
        (None, _) => has_default_name.then(|| quote!(#name::Fn)),
    }
}

/// A method that cannot be mocked keeps its name, so that using it tells why.
fn unit(model: &Model, method: &Method, vis: &Visibility, ident: &Ident) -> TokenStream {
    let (name, vis) = (method_name(model, method), generated_all(vis));
    let doc = format!("The mock of `{name}`.");
    let unusable = Mock::new(model, method).is_none().then(|| {
        let note = format!(
            "unimock cannot mock the signature of `{name}`; implement the trait for a fake instead"
        );
        quote!(#[deprecated(note = #note)])
    });
    quote!(#[doc = #doc] #unusable #vis struct #ident;)
}

pub fn expand(model: &Model) -> TokenStream {
    let (gate, vis) = (gate(model), visibility(model));
    let outer = generated_all(&vis);
    let default_name = |method: &Method, module_vis: &TokenStream, vis: &Visibility| {
        let (name, unit) =
            (generated(&method.sig.ident), unit(model, method, vis, &format_ident!("Fn")));
        let doc = format!("Holds the mock of `{}`.", method_name(model, method));
        quote!(#gate #[doc = #doc] #module_vis mod #name { #unit })
    };
    let named = model.methods.iter().filter(|method| path(model, method).is_some());
    match (model.settings.mock_api.as_ref().map(generated), &model.def.form) {
        (Some(api), Form::Function) => named
            .map(|method| unit(model, method, &vis, &api))
            .map(|unit| quote!(#gate #unit))
            .collect(),
        (Some(api), _) => {
            let (inner, doc) =
                (nested(&vis), format!("The mocks of the methods of `{}`.", model.def.ident));
            let units =
                named.map(|method| unit(model, method, &inner, &generated(&method.sig.ident)));
            quote!(#gate #[doc = #doc] #outer mod #api { #(#units)* })
        }
        (None, Form::Function) => {
            let (holder, middle) = (holder(model), nested(&vis));
            let modules =
                named.map(|method| default_name(method, &generated_all(&middle), &nested(&middle)));
            modules
                .map(|module| quote!(#gate mod #holder { #module } #gate #outer use #holder::*;))
                .collect()
        }
        (None, _) => named.map(|method| default_name(method, &outer, &nested(&vis))).collect(),
    }
}
