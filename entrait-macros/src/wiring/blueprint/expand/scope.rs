//! A blueprint's scope: its context, what that lends, `enter` and `finish`.

use proc_macro2::TokenStream;
use quote::quote;

use super::construct::Construction;
use super::holding::{Holding, field};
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
    let enter = construction.function(
        &quote!(enter<__Pointer: ::core::ops::Deref<Target = #krate::Impl<#parent>>>),
        Some((quote!(#app: __Pointer), app.clone())),
        &units::enter_clause(scope),
        (
            quote!(#krate::Impl<#krate::Scope<__Pointer, #parent, Self>>),
            quote!(#krate::Scope::enter(#app, #context)),
        ),
    );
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
    let mut child = Child::new(&holder, &parent);
    child.nesting = units.nesting();
    let mut output = if scope.is_context() {
        Context::full(item, parent.clone(), units.nesting(), krate.clone())
    } else {
        let keys = fields::keys(&item.fields);
        let twins = holder.twins(&keys);
        let offers = holder.offer_all(&keys, &twins);
        let child = child.expand(&keys, &twins, &quote!(Self));
        let checks = &twins.checks;
        quote!(#item const _: () = { #checks #offers #child };)
    };
    let inner = scope.is_context().then(|| quote!(.0));
    let always = TokenStream::new();
    let place = |key, this: TokenStream| {
        scope.place(key, &|key| {
            let field = field(key);
            quote!(#this.#field #inner)
        })
    };
    for (key, ty) in scope.views() {
        output.extend([
            holder.offer(ty, &place(key, quote!(self)), &always),
            child.has_own(ty, &always),
        ]);
    }
    for (key, provider) in scope.providers() {
        output.extend(provider.expand(&holder, &|this| place(*key, this), scope.is_context()));
        output.extend(provider.key(krate).map(|key| child.has_own(&key, &always)));
    }
    output.extend(units.for_scope(scope, &child));
    output
}
