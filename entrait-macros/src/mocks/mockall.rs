//! The option `mockall`: mockall's own macros, on a trait that is spelt as they need.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, TypeParamBound, parse_quote};

use crate::expand::generics::{self, NONE};
use crate::expand::impl_block::trait_ref;
use crate::expand::signature::{self, Async, Spelling};
use crate::model::rules::stand_in;
use crate::model::signature::Signature;
use crate::model::{Method, Model, Origin};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::mentions::Mentions;
use crate::syntax::visit_mut::{self, VisitMut};
use crate::syntax::{tokens, types};

/// mockall takes no `impl Trait` argument and no elided lifetime inside an argument, and copies a
/// declaration's attributes to its impl.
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
        // A default body has the user's own parameters, and async-trait names the lifetimes itself.
        let is_ours = method.default_body().is_none()
            && !(method.sig.is_async && model.settings.boxing.is_some());
        let is_named = is_ours && name_inner_lifetimes(&mut method.sig);
        if let Origin::Declared(declared) = &mut method.origin {
            declared.rewritten |= is_renamed || is_named || is_declarative;
        }
    }
}

fn name_inner_lifetimes(sig: &mut Signature) -> bool {
    let before = sig.generics.params.len();
    for arg in &mut sig.args {
        let inner = match types::peel_mut(&mut arg.ty) {
            Type::Reference(outermost) => &mut *outermost.elem,
            other => other,
        };
        borrows::namer(&mut sig.generics).visit_type_mut(inner);
    }
    sig.generics.params.len() > before
}

/// mockall understands such a result only after `async fn`, not inside `impl Future`.
fn needs_keyword(model: &Model, Method { sig, .. }: &Method) -> bool {
    let is_plain =
        !Borrows::of(&sig.output).is_borrowed() && !Mentions::of_types(&sig.output).impl_trait;
    sig.is_async && model.boxing().is_none() && !is_plain
}

/// Removes each `use<..>`, at which mockall panics. Its boxed results capture nothing anyway.
struct Uncapture {
    has_removed: bool,
}

impl VisitMut for Uncapture {
    fn visit_type_impl_trait_mut(&mut self, opaque: &mut syn::TypeImplTrait) {
        for bound in std::mem::take(&mut opaque.bounds) {
            match bound {
                TypeParamBound::PreciseCapture(_) => self.has_removed = true,
                other => opaque.bounds.push(other),
            }
        }
        visit_mut::visit_type_impl_trait_mut(self, opaque);
    }
}

/// The signatures that mockall must be shown, if they are not those of the trait.
fn respelt(model: &Model) -> Option<Vec<Signature>> {
    let mut sigs = Vec::new();
    let mut uncapture = Uncapture { has_removed: false };
    for method in &model.methods {
        let mut sig = method.sig.clone();
        sig.rewrite(&mut uncapture);
        sigs.push(sig);
    }
    (uncapture.has_removed || model.methods.iter().any(|it| needs_keyword(model, it)))
        .then_some(sigs)
}

/// `type Id = u64;` for each stand-in.
fn stand_ins(model: &Model) -> TokenStream {
    let given =
        model.types.iter().filter_map(|it| Some((&it.written.ident, it.stand_in.as_ref()?)));
    let items = given.map(|(ident, ty)| quote!(type #ident = #ty;));
    quote!(#(#items)*)
}

pub fn attribute(model: &Model) -> Option<TokenStream> {
    if !model.settings.mockall || respelt(model).is_some() {
        return None;
    }
    let types = Some(stand_ins(model)).filter(|it| !it.is_empty()).map(|it| quote!((#it)));
    Some(match model.settings.export {
        true => quote!(#[::mockall::automock #types]),
        false => quote!(#[cfg_attr(test, ::mockall::automock #types)]),
    })
}

/// The same mock through `mock!`, which reads an impl and not the trait.
pub fn by_macro(model: &Model) -> Option<TokenStream> {
    if !model.settings.mockall {
        return None;
    }
    let sigs = respelt(model)?;
    let def = &model.def;
    let mut methods = TokenStream::new();
    for (method, sig) in model.methods.iter().zip(&sigs) {
        let style = if needs_keyword(model, method) { Async::Keyword } else { Async::of(model) };
        let mut sig = sig.clone();
        sig.rewrite(&mut stand_in::OfTypes(&model.types));
        let head = signature::render(model, &sig, Spelling { style, captures: NONE, inputs: None });
        methods.extend(quote!(#head;));
    }
    let vis = tokens::generated_all(&def.vis);
    let ident = tokens::generated(&def.ident);
    let params = generics::params(&def.generics, NONE);
    let arguments = generics::arguments(&def.generics, NONE);
    let clause = generics::where_clause(&def.generics.predicates);
    let mocked = trait_ref(model);
    let types = stand_ins(model);
    let gate = (!model.settings.export).then(|| quote!(#[cfg(test)]));
    let boxing = model.boxing();
    let unsafety = def.is_unsafe.then(|| quote!(unsafe));
    Some(quote! {
        #gate ::mockall::mock! {
            /// The mock of this trait.
            #vis #ident #params #clause {}
            #boxing #unsafety impl #params #mocked for #ident #arguments #clause { #types #methods }
        }
    })
}
