//! What lets a trait be called through a trait object.
//!
//! A trait without futures is fit for that as it is. Any other declares its methods
//! `where Self: Sized`, and gets a supertrait that leads to a twin with boxed futures. So an erased
//! function reaches the twin without knowing its name.
//!
//! ```text
//! trait Repo: __ErasesRepo { fn load(&self) -> impl Future where Self: Sized; }
//! trait __ErasesRepo { fn __twin(&self) -> Box<dyn __ErasedRepo<'_>>; }
//! trait __ErasedRepo<'__deps> { fn __erased_load(&self, ..) -> Boxed<..>; }
//! impl<D: ?Sized + Repo> Repo for Erased<'_, D> { .. }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{GenericParam, LifetimeParam, parse_quote};

use super::shape::{self, Shape, boxable_future, deps_lifetime, library, runs_once};
use crate::expand::add_on::{Items, TraitAdditions};
use crate::expand::generics::{self, NONE};
use crate::expand::impl_block::{ImplBlock, trait_ref};
use crate::expand::signature::{self, this};
use crate::model::Model;
use crate::model::signature::Signature;
use crate::syntax::generics::Generics;
use crate::syntax::tokens;

pub fn is_needed(model: &Model) -> bool {
    let is_boxed = |sig: &Signature| sig.is_async && model.boxing().is_some();
    model.methods.iter().any(|it| boxable_future(model, &it.sig).is_some() && !is_boxed(&it.sig))
}

/// Whether `Impl<T>` gives the functions themselves as its twin. Then nothing is compiled for each
/// method and each `T`. A unit or an override would be passed by, and mockall would mock the way there.
pub fn has_shortcut(model: &Model) -> bool {
    let settings = &model.settings;
    model.has_sized_methods
        && settings.within.is_none()
        && !settings.overrides
        && !settings.mockall
        && model.methods.iter().all(|it| runs_once(model, it))
}

fn derived(prefix: &str, model: &Model) -> Ident {
    format_ident!("{prefix}{}", model.def.ident, span = Span::call_site())
}

pub fn name(model: &Model) -> Ident {
    derived("__Erased", model)
}

fn supertrait(model: &Model) -> TokenStream {
    let name = derived("__Erases", model);
    let arguments = generics::arguments(&model.def.generics, NONE);
    quote!(#name #arguments)
}

/// The trait's parameters, after `'__deps`.
fn twin_generics(model: &Model) -> Generics {
    let mut generics = model.def.generics.clone();
    generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(deps_lifetime())));
    generics
}

/// The signature of a method `name` that gives the twin.
fn giving_twin(model: &Model, name: &Ident) -> TokenStream {
    let erase = library(model);
    let this = this();
    let twin = self::name(model);
    let arguments = generics::arguments(&twin_generics(model), NONE);
    let send = shape::has_send_future(model).then(|| quote!(+ ::core::marker::Send));
    quote!(fn #name<'__deps>(&'__deps #this) -> #erase::Box<dyn #twin #arguments #send + '__deps>)
}

/// The signature of the trait's hidden method, which `Impl<T>` overrides.
pub fn shortcut_head(model: &Model) -> TokenStream {
    giving_twin(model, &derived("__twin_of_", model))
}

pub fn additions(model: &Model) -> TraitAdditions {
    let items = has_shortcut(model).then(|| {
        let erase = library(model);
        let this = this();
        let head = shortcut_head(model);
        quote!(#[doc(hidden)] #head where Self: ::core::marker::Sized { #erase::Box::new(#this) })
    });
    TraitAdditions { supertrait: supertrait(model), items }
}

pub fn expand(model: &Model, items: &mut Items) {
    if model.has_sized_methods {
        declare_twin(model, items);
        declare_supertrait(model, items);
    }
    items.hidden.push(for_erased(model));
}

/// The twin, which a reference to anything with the trait has.
fn declare_twin(model: &Model, items: &mut Items) {
    let deps = format_ident!("__Deps");
    let this = this();
    let own = trait_ref(model);
    let mut declared = TokenStream::new();
    let mut defined = TokenStream::new();
    for method in &model.methods {
        let shape = Shape::new(model, method);
        let head = shape.head();
        let arguments = signature::arguments(&method.sig, Some(quote!(*#this)));
        let body = shape.body(&signature::call_method(&method.sig, &deps, &own, &arguments));
        declared.extend(quote!(#head;));
        defined.extend(quote!(#head { #body }));
    }

    let vis = tokens::generated_all(&model.def.vis);
    let lints = &model.def.attrs.lints;
    let name = name(model);
    let all = twin_generics(model);
    let params = generics::params(&all, NONE);
    let impl_params = generics::params(&all, &[&deps]);
    let arguments = generics::arguments(&all, NONE);
    let predicates = &all.predicates;
    let clause = generics::where_clause(predicates);
    items
        .named
        .push(quote!(#[doc(hidden)] #(#lints)* #vis trait #name #params #clause { #declared }));
    items.hidden.push(quote! {
        impl #impl_params #name #arguments for &'__deps #deps where #deps: #own, #(#predicates),* { #defined }
    });
}

/// The supertrait, which everything with the trait has.
fn declare_supertrait(model: &Model, items: &mut Items) {
    let deps = format_ident!("__Deps");
    let erase = library(model);
    let this = this();
    let own = trait_ref(model);
    let head = giving_twin(model, &format_ident!("__twin"));
    let body = if has_shortcut(model) {
        let shortcut = derived("__twin_of_", model);
        quote!(<#deps as #own>::#shortcut(#this))
    } else {
        quote!(#erase::Box::new(#this))
    };

    let vis = tokens::generated_all(&model.def.vis);
    let lints = &model.def.attrs.lints;
    let name = derived("__Erases", model);
    let supertrait = supertrait(model);
    let params = generics::params(&model.def.generics, NONE);
    let impl_params = generics::params(&model.def.generics, &[&deps]);
    let predicates = &model.def.generics.predicates;
    let clause = generics::where_clause(predicates);
    items.named.push(quote!(#[doc(hidden)] #(#lints)* #vis trait #name #params #clause { #head; }));
    items.hidden.push(quote! {
        impl #impl_params #supertrait for #deps where #deps: #own, #(#predicates),* { #head { #body } }
    });
}

/// The trait's impl for erased deps.
fn for_erased(model: &Model) -> TokenStream {
    let deps = format_ident!("__Deps");
    let erase = library(model);
    let this = this();
    let own = trait_ref(model);
    let params = std::slice::from_ref(&deps);
    let mut block = ImplBlock::new(model, params, quote!(#erase::Erased<'_, #deps>));
    block.predicates.push(parse_quote!(#deps: ?::core::marker::Sized + #own));
    block.predicates.extend(generics::on_self(&model.def.supertraits));

    let twin = name(model);
    let twin = quote!(#twin);
    let supertrait = supertrait(model);
    let handle = quote!(<#deps as #supertrait>::__twin(#this.0));
    for method in &model.methods {
        let call = if model.has_sized_methods {
            Shape::new(model, method).call(&twin, &handle)
        } else {
            let arguments = signature::arguments(&method.sig, Some(quote!(#this.0)));
            signature::call_method(&method.sig, &deps, &own, &arguments)
        };
        block.predicates.extend(method.held.iter().cloned());
        block.forward(method, &method.sig, call);
    }
    block.finish()
}
