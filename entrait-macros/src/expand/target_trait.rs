//! The trait that a port's adapters implement.
//!
//! ```text
//! trait Repo { fn load(&self) -> u8; }
//!
//! trait RepoImpl<T> { fn load(deps: &Impl<T>) -> u8; }
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse_quote;

use super::add_on::AddOns;
use super::signature::{self, Async, Spelling};
use super::{defaults, diagnostics, mark, port, trait_def};
use crate::model::rules::attrs::Attrs;
use crate::model::rules::target;
use crate::model::settings::Named;
use crate::model::signature::Signature;
use crate::model::{AssocConst, AssocType, Method, Model};
use crate::parse::item;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{self, near};
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;

pub fn expand(model: &Model, target: &Named, add_ons: AddOns) -> TokenStream {
    let port = &model.def.ident;
    let app = &model.app;
    let doc =
        format!("What an adapter for `{port}` implements. `{app}` is the app that it runs in.");
    let diagnostic = diagnostics::for_target(model, &target.ident, add_ons);
    let boxing = model.boxing();

    let mut items = TokenStream::new();
    let mut add = |attrs: &Attrs, name: &Ident, item: TokenStream| {
        let fallback_doc = || format!("Stands for `{port}::{name}`.");
        trait_def::declaration_attrs(attrs, &target.vis, fallback_doc).to_tokens(&mut items);
        items.extend(item);
    };
    for item in &model.types {
        add(&item.attrs, &tokens::generated(&item.written.ident), associated_type(model, item));
    }
    for item in model.consts.iter().filter(|it| !is_refused(model, it)) {
        add(&item.attrs, &tokens::generated(&item.written.ident), constant(model, item));
    }
    for (it, sig) in port::methods(model) {
        add(&it.attrs, &it.sig.ident, method(model, it, sig));
    }

    let unsafety = model.def.is_unsafe.then(|| quote!(unsafe));
    let mark = mark::of_target(model);
    let attrs = quote!(#[doc = #doc] #mark #diagnostic #boxing);
    port::declare(model, target, &attrs, unsafety, &items)
}

fn associated_type(model: &Model, item: &AssocType) -> TokenStream {
    let mut written = syn::TraitItemType {
        attrs: Vec::new(),
        ident: tokens::generated(&item.written.ident),
        ..item.written.clone()
    };
    written.type_token.span = near(written.type_token.span);
    target::associated_type(model, &mut written);
    written.into_token_stream()
}

/// A constant whose type names another trait's associated type has been reported as an error.
fn is_refused(model: &Model, item: &AssocConst) -> bool {
    !model.inherited_types(&Mentions::of_type(&item.written.ty)).is_empty()
}

fn constant(model: &Model, item: &AssocConst) -> TokenStream {
    let mut written = item::Const {
        attrs: Vec::new(),
        ident: tokens::generated(&item.written.ident),
        ..item.written.clone()
    };
    model.retarget(None).visit_type_mut(&mut written.ty);
    trait_def::constant(&written)
}

fn method(model: &Model, method: &Method, mut sig: Signature) -> TokenStream {
    if model.fault.is_some() && model.is_dynamic() {
        sig.generics.predicates.push(parse_quote!(Self: ::core::marker::Sized));
    }
    let body = method.default_body().map(|_| default_body(model, method, &mut sig));
    let captures = [types::self_ident(), model.app.clone()];
    let head = signature::render(model, &sig, Spelling::new(model, &captures));
    let span = near(sig.ident.span());
    match body {
        Some(body) => quote_spanned!(span=> #head { #body }),
        None => quote_spanned!(span=> #head;),
    }
}

/// Runs the port's default body on the deps. What that needs of them is added to `sig`.
fn default_body(model: &Model, method: &Method, sig: &mut Signature) -> TokenStream {
    if let Some(fault) = &model.fault {
        return fault.to_compile_error();
    }
    let deps = model.deps_type();
    sig.generics.predicates.extend(port::default_needs(model, method));
    let call = defaults::call(model, method, &deps, &signature::arguments(sig, None));
    signature::finish(sig, Async::of(model), call)
}
