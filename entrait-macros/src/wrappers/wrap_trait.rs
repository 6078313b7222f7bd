//! The trait that a port's wrappers implement. Each method passes the call on, until a wrapper writes it.
//!
//! ```text
//! trait WrapRepo<T, Layer, Next, Types> {
//!     fn load(deps: &Impl<T>) -> u8 where Next: RepoImpl<T> { Next::load(deps) }
//! }
//! ```
//!
//! Its futures are never boxed, so a wrapper need not know whether the port's are.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Type, WherePredicate, parse_quote};

use super::{items, reach};
use crate::expand::signature::{self, Async, Spelling};
use crate::expand::{generics, mark, port, trait_def};
use crate::model::rules::lifetimes;
use crate::model::settings::Named;
use crate::model::signature::Signature;
use crate::model::{Method, Model};
use crate::syntax::tokens::{self, near};
use crate::syntax::types;

/// The layer of the chain that the wrapper is.
pub fn layer() -> Ident {
    format_ident!("__Layer")
}

/// The adapter that stands for all that lies beneath it.
pub fn next() -> Ident {
    format_ident!("__Next")
}

/// The trait's parameters before the port's own.
pub fn parameters(model: &Model) -> [Ident; 4] {
    [model.app.clone(), layer(), next(), items::parameter()]
}

pub fn declare(model: &Model, target: &Named, name: &Ident) -> TokenStream {
    let def = &model.def;
    let port = &def.ident;
    let vis = tokens::generated_all(&def.vis);
    let lints = &def.attrs.lints;
    let unsafety = def.is_unsafe.then(|| quote!(unsafe));
    let doc = format!(
        "What a wrapper of `{port}` implements, under `#[entrait]`. A method that it leaves out passes through."
    );
    let mark = mark::of_wrapper(model);
    let diagnostic = diagnostic(model, name);
    let own = port::generics(model);
    let params = generics::declaration(&own, &parameters(model));
    let predicates = &own.predicates;
    let next = next();
    let methods = port::methods(model).filter(|(it, _)| reach::is_writable(model, it));
    let methods = methods.map(|(method, sig)| passing(model, target, method, sig));
    quote! {
        #(#lints)* #[doc = #doc] #mark #diagnostic
        #vis #unsafety trait #name #params where #next: ?::core::marker::Sized, #(#predicates),* { #(#methods)* }
    }
}

fn diagnostic(model: &Model, name: &Ident) -> Option<TokenStream> {
    let port = &model.def.ident;
    let message = format!("`{{Self}}` is no wrapper of `{port}`");
    let note = match name.to_string().starts_with("Wrap") {
        true => format!(
            "add `#[entrait] impl {name} for {{Self}} {{{{ .. }}}}`, or write `observes` if it is an observer\n\
             a type of another crate needs a newtype to be a wrapper"
        ),
        false => format!(
            "add `#[entrait] impl Wrap{port} for {{Self}} {{{{ .. }}}}`, and let nothing else have that name"
        ),
    };
    let is_allowed = model.settings.features.diagnostics;
    is_allowed.then(|| quote!(#[diagnostic::on_unimplemented(message = #message, note = #note)]))
}

/// The impl for the layers that are no wrappers.
pub fn for_through(model: &Model, name: &Ident) -> TokenStream {
    let krate = &model.settings.krate;
    let unsafety = model.def.is_unsafe.then(|| quote!(unsafe));
    let own = port::generics(model);
    let params = generics::params(&own, &parameters(model));
    let arguments = generics::arguments(&own, &parameters(model));
    let predicates = &own.predicates;
    let next = next();
    quote! {
        #unsafety impl #params #name #arguments for #krate::__private::Through
        where #next: ?::core::marker::Sized, #(#predicates),* {}
    }
}

/// Its bounds are the method's and not the trait's, since a wrapper's impl could not repeat them.
fn passing(model: &Model, target: &Named, method: &Method, mut sig: Signature) -> TokenStream {
    if let Some(fault) = &model.fault {
        return declared(model, method, &sig, &fault.to_compile_error());
    }
    let next = next();
    let adapts = port::with_app(model, target, &model.app);
    let mut body = signature::call_method(&sig, &next, &adapts, &signature::arguments(&sig, None));
    sig.generics.predicates.extend(port::default_needs(model, method));
    if sig.is_async && model.boxing().is_some() {
        // A box has a lifetime that no signature without async-trait can name.
        body = quote!(async move { (#body).await });
        lifetimes::name_inside_impl_arguments(&mut sig);
        sig.generics.predicates.extend(port::boxed_needs(model, method));
    }
    let has_types = sig.all_mentions().projections_of_self().next().is_some();
    let mut adapts: syn::Path = parse_quote!(#adapts);
    if has_types {
        let names = Vec::from_iter(model.types.iter().map(|it| it.written.ident.clone()));
        for name in &names {
            let name = tokens::generated(name);
            types::push_argument(&mut adapts, parse_quote!(#name = Self::#name));
        }
        sig.generics.predicates.extend(bounds_of_types(model));
        sig.generics.predicates.push(parse_quote!(#next: #adapts));
        sig.rewrite(&mut items::Rename { model, names: &names });
    } else {
        sig.generics.predicates.push(parse_quote!(#next: #adapts));
    }
    declared(model, method, &sig, &body)
}

/// That the parameter has each of the port's types, and what the port says of them.
fn bounds_of_types(model: &Model) -> Vec<WherePredicate> {
    let parameter = items::parameter();
    let mut predicates = Vec::new();
    for item in model.types.iter().map(|it| &it.written) {
        let name = &item.ident;
        let bound = items::bound(model, name);
        let ty: Type = parse_quote!(Self::#name);
        predicates.push(parse_quote!(#parameter: #bound));
        predicates.push(types::predicate(ty, item.bounds.iter().cloned()));
    }
    predicates
}

fn declared(model: &Model, method: &Method, sig: &Signature, body: &TokenStream) -> TokenStream {
    let port = &model.def.ident;
    let fallback = || format!("Stands before `{port}::{}`.", sig.ident);
    let docs = trait_def::docs(&[], &model.def.vis, fallback).into_token_stream();
    let lints = &method.attrs.lints;
    let mut captures = vec![types::self_ident()];
    captures.extend(parameters(model));
    let spelling = Spelling { style: Async::Future, captures: &captures, inputs: None };
    let head = signature::render(model, sig, spelling);
    quote_spanned!(near(sig.ident.span())=> #docs #(#lints)* #[inline] #head { #body })
}
