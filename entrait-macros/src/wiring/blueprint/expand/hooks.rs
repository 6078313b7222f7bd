//! `App::stop` and `Name::finish`: the hooks of what is held, newest value first.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::calls;
use super::construct::tried;
use super::holding::{Held, Holding, field, lent};
use crate::syntax::tokens::{local, near};
use crate::wiring::blueprint::graph::Key;
use crate::wiring::blueprint::model::{Bound, Parameter};

/// What the function that runs the hooks must be.
pub struct Shape {
    pub is_async: bool,
    pub is_fallible: bool,
}

impl<'a> Holding<'a> {
    fn hooks_of(&self, held: &Held) -> &'a [Bound] {
        held.constructor.map_or(&[], |index| &self.blueprint.hooks[index])
    }

    /// `None` if there is no hook.
    pub fn ending(&self) -> Option<Shape> {
        let all = || self.blueprint.endings(self.plan);
        all().next().map(|_| Shape {
            is_async: all().any(|it| it.is_async),
            is_fallible: all().any(|it| it.fallible.is_some()),
        })
    }

    /// The call of a hook, or if `is_ignored` a statement that drops its result.
    pub fn run_hook(
        &self,
        bound: &Bound,
        argument: &dyn Fn(&Parameter) -> TokenStream,
        is_ignored: bool,
    ) -> TokenStream {
        let call =
            calls::call(&bound.hook.call, &Vec::from_iter(bound.parameters.iter().map(argument)));
        let lints = &bound.hook.call.attrs.lints;
        if is_ignored { quote!(#(#lints)* let _ = #call;) } else { call }
    }

    fn ending_function(
        &self,
        head: &TokenStream,
        body: impl FnOnce(bool) -> TokenStream,
    ) -> Option<TokenStream> {
        let Shape { is_async, is_fallible } = self.ending()?;
        let (asyncness, result) =
            (is_async.then(|| quote!(async)), self.fallibly(&quote!(()), &quote!(())).0);
        let (output, body) =
            (is_fallible.then(|| quote!(-> #result)), self.body(|| body(is_fallible)));
        Some(quote!(#[inline] pub #asyncness fn #head #output { #body }))
    }

    pub fn stop(&self) -> Option<TokenStream> {
        let (krate, app, outcome) = (self.krate, calls::app(), local("outcome"));
        let argument = |it: &Parameter| lent(it, &self.place(it.key, &calls::in_app));
        let run = |bound: &Bound| {
            let Some(result) = &bound.hook.call.fallible else {
                return self.run_hook(bound, &argument, true);
            };
            let (call, lints) =
                (self.run_hook(bound, &argument, false), &bound.hook.call.attrs.lints);
            quote_spanned! {near(result.span())=>
                #(#lints)* let #outcome = #outcome.and(
                    ::core::result::Result::map_err(#call, ::core::convert::From::from).map(::core::mem::drop)
                );
            }
        };
        let function =
            self.ending_function(&quote!(stop(#app: &#krate::Impl<Self>)), |is_fallible| {
                let (hooks, ok) = (
                    self.held.iter().flat_map(|it| self.hooks_of(it)).map(run),
                    self.fallibly(&quote!(()), &quote!(())).1,
                );
                if is_fallible {
                    quote!(let #outcome = #ok; #(#hooks)* #outcome)
                } else {
                    quote!(#(#hooks)*)
                }
            })?;
        Some(quote! {
            /// Runs every stop hook, newest value first, even after one fails. Gives the first error.
            #function
        })
    }

    pub fn finish(&self) -> Option<TokenStream> {
        let (krate, parent, app, scope) = (self.krate, self.parent(), calls::app(), local("scope"));
        let head = quote! {
            finish<__Pointer: ::core::ops::Deref<Target = #krate::Impl<#parent>>>(#scope: #krate::Impl<#krate::Scope<__Pointer, #parent, Self>>)
        };
        let function = self.ending_function(&head, |is_fallible| {
            let (context, ok) =
                (local("context"), is_fallible.then(|| self.fallibly(&quote!(()), &quote!(())).1));
            let hooks = self.finish_context(&quote!(#context), &calls::in_app);
            quote!(let (#app, #context) = #krate::Scope::leave(#scope); #hooks #ok)
        })?;
        Some(quote! {
            /// Ends the scope: runs its finish hooks, newest value first, up to the first error.
            #function
        })
    }

    /// Takes a context apart, and ends each value in turn by its hook or by dropping it.
    pub fn finish_context(
        &self,
        context: &TokenStream,
        outer: &dyn Fn(Key) -> TokenStream,
    ) -> TokenStream {
        let fields = self.held.iter().rev().map(|Held { key, local, .. }| {
            let (field, pattern) = (field(*key), self.wrap(quote!(#local)));
            quote!(#field: #pattern)
        });
        let end = |held: &Held| {
            let (local, bound) = (&held.local, self.hooks_of(held).first());
            let argument = |it: &Parameter| match it.key == held.key {
                true => calls::given(it, local),
                false => self.held_argument(it, outer),
            };
            let run = bound.map(|bound| {
                let (call, lints) =
                    (self.run_hook(bound, &argument, false), &bound.hook.call.attrs.lints);
                let call = bound
                    .hook
                    .call
                    .fallible
                    .as_ref()
                    .map_or(call.clone(), |it| tried(&call, it.span(), None));
                quote!(#(#lints)* let _ = #call;)
            });
            quote!({ let mut #local = #local; #run })
        };
        let ended = self.held.iter().map(end);
        quote!(let Self { #(#fields),* } = #context; #(#ended)*)
    }
}
