//! A blueprint's scope: its context, what that lends, `enter` and `finish`.

use proc_macro2::TokenStream;
use quote::quote;

use super::construct::{Construction, Function, Input};
use super::holding::{Holding, Offer};
use super::units::{self, Units};
use super::{axum, calls};
use crate::syntax::generics::Generics;
use crate::syntax::types;
use crate::wiring::child::Child;
use crate::wiring::context::Context;
use crate::wiring::fields::{self, Holder};

pub fn expand(scope: &Holding, units: &Units) -> TokenStream {
    let krate = scope.krate;
    let ident = &scope.ident;
    let parent = scope.parent();
    let app = calls::app();
    let context = scope.context();
    let construction = Construction::new(scope, &calls::in_app);
    let enter = construction.function(Function {
        head: quote!(enter<__Pointer: ::core::ops::Deref<Target = #krate::Impl<#parent>>>),
        first: Some(Input { declared: quote!(#app: __Pointer), name: app.clone() }),
        clause: units::enter_clause(scope),
        output: quote!(#krate::Impl<#krate::Scope<__Pointer, #parent, Self>>),
        value: quote!(#krate::Scope::enter(#app, #context)),
    });
    let definition = definition(scope, units);
    let finish = scope.finish();
    let axum = scope.target.axum.map(|option| axum::expand(scope, &construction, option));
    quote! {
        #definition
        impl #ident {
            /// Builds what this scope needs, and joins it with the app.
            #enter
            #finish
        }
        #axum
    }
}

pub fn definition(scope: &Holding, units: &Units) -> TokenStream {
    let krate = scope.krate;
    let ident = &scope.ident;
    let parent = types::from_ident(scope.parent());
    let mut item = scope.structure("The context of one of this blueprint's scopes.");
    if scope.is_entered_again {
        item.attrs.push(syn::parse_quote!(#[doc(hidden)]));
    }
    let holder = Holder { krate, ident, generics: &Generics::default() };
    let child = Child::new(&holder, &parent, units.nesting());
    let mut output = if scope.is_context() {
        Context::full(item, parent.clone(), units.nesting(), krate.clone())
    } else {
        let keys = fields::keys(&item.fields);
        let repeats = holder.repeats(&keys);
        let offers = holder.offer_all(&keys, &repeats);
        let child = child.expand(&keys, &repeats, &quote!(Self));
        let checks = &repeats.checks;
        quote!(#item const _: () = { #checks #offers #child };)
    };
    let always = TokenStream::new();
    for Offer { key, ty } in scope.views() {
        output.extend(holder.offer(&ty, &scope.place_in(&quote!(self), key), &always));
        output.extend(child.has_own(&ty, &always));
    }
    for provider in scope.providers() {
        let key = provider.key(krate);
        // A context lends each value under its own type already, also mutably.
        if key.is_some() || !scope.is_context() {
            output.extend(provider.expand(&holder, &|this| scope.place_in(&this, provider.value)));
        }
        output.extend(key.map(|key| child.has_own(&key, &always)));
    }
    output.extend(units.for_scope(scope, &child));
    output
}
