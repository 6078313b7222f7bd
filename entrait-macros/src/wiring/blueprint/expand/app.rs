//! A blueprint's app: its struct, what it lends, `build`, `with` and `stop`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::construct::{Construction, Function, Input};
use super::holding::{Held, Holding, Offer};
use super::layout::field;
use super::{calls, innermost, mermaid};
use crate::syntax::generics::Generics;
use crate::syntax::source;
use crate::syntax::tokens::{local, plain};
use crate::wiring::fields::Holder;
use crate::wiring::picks::{self, Choices};
use crate::wiring::repeats::Repeats;

pub fn expand(app: &Holding, scopes: &[&Holding]) -> TokenStream {
    let blueprint = app.blueprint;
    let krate = app.krate;
    let ident = &app.ident;
    let item = app.structure("The app of this blueprint, which holds its inputs and singletons.");
    let holder = Holder { krate, ident, generics: &Generics::default() };
    // Oldest first, so that of two values of one type the later is the mistake.
    let mut offers: Vec<_> = app.held.iter().rev().map(Held::offer).collect();
    offers.extend(app.views());
    let repeats =
        Repeats::new(krate, holder.generics, &Vec::from_iter(offers.iter().map(|it| &it.ty)));
    let selections = &app.target.selections;
    let holds_fakes = app.holds_fakes;
    let choices =
        Choices { selections, layers: &blueprint.layers, overrides: holds_fakes, holds_fakes };
    let mut impls = picks::expand(&holder, choices);
    impls.extend(innermost::expand(app, scopes));
    impls.extend(holder.runs_actions_at_once());
    for (Offer { key, ty }, guard) in offers.iter().zip(&repeats.guards) {
        let place = app.place_in(&quote!(self), *key);
        impls.extend(holder.offer(ty, &place, guard));
        let objects = blueprint.objects.iter().filter(|it| it.value == *key);
        impls.extend(objects.map(|object| object.expand(&holder, &place, ty)));
    }
    for provider in app.providers() {
        impls.extend(provider.expand(&holder, &|this| app.place_in(&this, provider.value)));
    }
    let with = with(app, &repeats);
    let checks = &repeats.checks;
    let chart = mermaid::flowchart(blueprint);
    let build = build(app, None);
    let stop = app.stop();
    quote! {
        #item
        impl #ident {
            /// The blueprint's graph, as a Mermaid flowchart.
            pub const MERMAID: &'static str = #chart;
            /// Builds every singleton, each after those that it needs.
            #build
            #stop
        }
        const _: () = { #checks #impls #with };
    }
}

fn build(app: &Holding, supplied: Option<Ident>) -> TokenStream {
    let krate = app.krate;
    let ident = &app.ident;
    let fields = app.held.iter().map(|it| field(it.key));
    let locals = app.held.iter().map(|it| &it.local);
    let function = Function {
        head: quote!(build),
        first: supplied.clone().map(|name| Input { declared: quote!(self), name }),
        clause: TokenStream::new(),
        output: quote!(#krate::Impl<#ident>),
        value: app.new_app(&quote!(#(#fields: #locals),*)),
    };
    let mut construction = Construction::new(app, &calls::in_app);
    construction.supplied = supplied;
    construction.function(function)
}

/// `App::with`, and a `build` of its own for what that collects. An app that has a `with` of the
/// user's gets neither.
fn with(app: &Holding, repeats: &Repeats) -> Option<TokenStream> {
    let krate = app.krate;
    let ident = &app.ident;
    let written = &app.target.name.ident;
    if source::defines_function(written.span(), &plain(written), "with") {
        return None;
    }
    let option = quote!(::core::option::Option);
    let value = local("value");
    let with = local("with");
    let singleton = quote!(#krate::contexts::SingletonOf<#ident, __Supplied>);
    let quiet = source::allows_diagnostics().then(|| quote!(#[diagnostic::do_not_recommend]));
    let singletons =
        app.held.iter().rev().zip(&repeats.guards).filter(|(it, _)| it.constructor.is_some());
    let mut declared = Vec::new();
    let mut empty = Vec::new();
    let mut impls = Vec::new();
    for (held, guard) in singletons {
        let field = field(held.key);
        let ty = held.ty;
        declared.push(quote!(#field: #option<#ty>));
        empty.push(quote!(#field: #option::None));
        impls.push(quote! {
            #quiet
            impl #singleton for #ty where #guard {
                #[inline] fn supply(self, #with: &mut __Supplied) { #with.#field = #option::Some(self); }
            }
        });
    }
    declared.reverse();
    if let Some([field, none, lends]) = app.supplied_fakes() {
        declared.push(field);
        empty.push(none);
        impls.push(lends);
    }
    let build = build(app, Some(with.clone()));
    Some(quote! {
        /// Singletons that take the place of their constructors.
        #[must_use = "call `build` on it"]
        pub struct __Supplied { #(#declared),* }
        #(#impls)*
        impl #ident {
            /// Takes `value` in place of that singleton's constructor. Go on with `.with(..)` or `.build(..)`.
            #[inline]
            pub fn with<__Value: #singleton>(#value: __Value) -> __Supplied {
                __Supplied { #(#empty),* }.with(#value)
            }
        }
        impl __Supplied {
            /// Takes one more value in place of its constructor.
            #[inline]
            pub fn with<__Value: #singleton>(mut self, #value: __Value) -> Self {
                <__Value as #singleton>::supply(#value, &mut self);
                self
            }
            /// Builds the other singletons, each after those that it needs.
            #build
        }
    })
}
