//! The unit structs that stand for mocked methods in a test: `price::Fn`, `ClockMock::now`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Visibility, parse_quote};

use super::mock::Mock;
use super::names::Taken;
use crate::expand::impl_block::method_name;
use crate::model::rules::stand_in;
use crate::model::{Form, Method, Model};
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{generated, generated_all};
use crate::syntax::visibility::{nested, nested_path};

/// Mocks exist only in tests, unless they are exported.
pub fn gate(model: &Model) -> Option<TokenStream> {
    (!model.settings.export).then(|| quote!(#[cfg(test)]))
}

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

pub struct Api<'a> {
    model: &'a Model,
    /// `None` if `mock_api` names the mocks.
    taken: Option<Taken>,
}

impl<'a> Api<'a> {
    pub fn new(model: &'a Model) -> Self {
        let taken = model.settings.mock_api.is_none().then(|| Taken::by(&model.neighbours));
        Self { model, taken }
    }

    /// The path of a method's struct, if tests can name it.
    pub fn path(&self, method: &Method) -> Option<TokenStream> {
        let name = generated(&method.sig.ident);
        let holder = holder(self.model);
        let has_default_name = method.function().is_some()
            && self.taken.as_ref().is_some_and(|it| it.leaves_free(&method.sig.ident));
        match (self.model.settings.mock_api.as_ref().map(generated), &self.model.def.form) {
            (Some(api), Form::Function) => Some(quote!(#api)),
            (Some(api), _) => Some(quote!(#api::#name)),
            (None, Form::Function) if has_default_name => Some(quote!(#holder::#name::Fn)),
            (None, _) => has_default_name.then(|| quote!(#name::Fn)),
        }
    }

    /// `mocks` has an entry for each method.
    pub fn expand(&self, mocks: &[Option<Mock>]) -> TokenStream {
        let model = self.model;
        let gate = gate(model);
        let vis = visibility(model);
        let outer = generated_all(&vis);
        let units = (model.methods.iter().zip(mocks))
            .filter(|(method, _)| self.path(method).is_some())
            .map(|(method, mock)| Unit { model, method, is_usable: mock.is_some() });
        match (model.settings.mock_api.as_ref().map(generated), &model.def.form) {
            (Some(api), Form::Function) => {
                let units = units.map(|unit| unit.named(&vis, &api, 0));
                quote!(#(#gate #units)*)
            }
            (Some(api), _) => {
                let inner = nested(&vis);
                let doc = format!("The mocks of the methods of `{}`.", model.def.ident);
                let units =
                    units.map(|unit| unit.named(&inner, &generated(&unit.method.sig.ident), 1));
                quote!(#gate #[doc = #doc] #outer mod #api { #(#units)* })
            }
            (None, Form::Function) => {
                let holder = holder(model);
                let modules = units.map(|unit| unit.in_module(&nested(&vis), 1));
                quote!(#(#gate mod #holder { #modules } #gate #outer use #holder::*;)*)
            }
            (None, _) => {
                let modules = units.map(|unit| unit.in_module(&vis, 0));
                quote!(#(#modules)*)
            }
        }
    }
}

/// The struct of one method. One that cannot be mocked keeps its name, so that using it tells why.
struct Unit<'a> {
    model: &'a Model,
    method: &'a Method,
    is_usable: bool,
}

impl Unit<'_> {
    /// `depth` is how many modules further in than the trait it stands.
    fn named(&self, vis: &Visibility, ident: &Ident, depth: usize) -> TokenStream {
        let name = method_name(self.model, self.method);
        let vis = generated_all(vis);
        let doc = format!("The mock of `{name}`.");
        let model = self.model;
        let method = self.method;
        let lacks_stand_in = !self.is_usable
            && (!stand_in::lacking(model).is_empty() && method.declared().is_some()
                || (method.stand_in.is_none()
                    && Mentions::of_types(&method.sig.output).impl_trait));
        if lacks_stand_in {
            let krate = (0..depth).fold(model.settings.krate.clone(), |path, _| nested_path(&path));
            let unmocked = quote!(#krate::__private::Unmocked);
            return quote!(#[doc = #doc] #vis const #ident: #unmocked<()> = #unmocked(()););
        }
        let unusable = (!self.is_usable).then(|| {
            let note = format!(
                "unimock cannot mock the signature of `{name}`; implement the trait for a fake instead"
            );
            quote!(#[deprecated(note = #note)])
        });
        quote!(#[doc = #doc] #unusable #vis struct #ident;)
    }

    /// `function::Fn`
    fn in_module(&self, vis: &Visibility, depth: usize) -> TokenStream {
        let gate = gate(self.model);
        let name = generated(&self.method.sig.ident);
        let unit = self.named(&nested(vis), &format_ident!("Fn"), depth + 1);
        let doc = format!("Holds the mock of `{}`.", method_name(self.model, self.method));
        let vis = generated_all(vis);
        quote!(#gate #[doc = #doc] #vis mod #name { #unit })
    }
}
