//! A blueprint's scope: its context, what that lends, `enter` and `finish`.

use proc_macro2::TokenStream;
use quote::quote;

use super::construct::Construction;
use super::holding::{Held, Holding, field};
use super::{axum, calls};
use crate::syntax::generics::Generics;
use crate::syntax::types;
use crate::wiring::child::Child;
use crate::wiring::context::{Context, MAX_FIELDS};
use crate::wiring::fields::{self, Holder};

impl Holding<'_> {
    /// A scope with more values than a context can have can read them, but not take or set them.
    fn is_context(&self) -> bool {
        self.held.len() <= MAX_FIELDS
    }

    /// A value as its field has it, in an expression or a pattern.
    pub fn wrap(&self, value: TokenStream) -> TokenStream {
        let krate = self.krate;
        if self.is_context() { quote!(#krate::contexts::Set(#value)) } else { value }
    }

    /// The context, made of the locals.
    pub fn context(&self) -> TokenStream {
        let fields = self.held.iter().map(|it| field(it.key));
        let values = self.held.iter().map(|Held { local, .. }| self.wrap(quote!(#local)));
        quote!(Self { #(#fields: #values),* })
    }
}

pub fn expand(scope: &Holding) -> TokenStream {
    let (krate, ident, parent, app) = (scope.krate, &scope.ident, scope.parent(), calls::app());
    let (context, construction) = (scope.context(), Construction::new(scope, &calls::in_app));
    let enter = construction.function(
        &quote!(enter<__Pointer: ::core::ops::Deref<Target = #krate::Impl<#parent>>>),
        Some((quote!(#app: __Pointer), app.clone())),
        &quote!(),
        (
            quote!(#krate::Impl<#krate::Scope<__Pointer, #parent, Self>>),
            quote!(#krate::Scope::enter(#app, #context)),
        ),
    );
    let (definition, finish) = (definition(scope), scope.finish(&|it| scope.wrap(it)));
    let axum = scope.target.axum.map(|span| axum::expand(scope, &construction, span));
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

fn definition(scope: &Holding) -> TokenStream {
    let (krate, ident, parent) = (scope.krate, &scope.ident, types::from_ident(scope.parent()));
    let item = scope.structure("The context of one of this blueprint's scopes.");
    let holder = Holder { krate, ident, generics: &Generics::default() };
    let child = Child::new(&holder, &parent);
    let mut output = if scope.is_context() {
        Context::full(item, parent.clone(), krate.clone())
    } else {
        let keys = fields::keys(&item.fields);
        let twins = holder.twins(&keys);
        let (offers, child) =
            (holder.offer_all(&keys, &twins), child.expand(&keys, &twins, &quote!(Self)));
        let checks = &twins.checks;
        quote!(#item const _: () = { #checks #offers #child };)
    };
    let (inner, always) = (scope.is_context().then(|| quote!(.0)), TokenStream::new());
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
    output
}
