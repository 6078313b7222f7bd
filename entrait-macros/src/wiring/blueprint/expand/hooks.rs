//! `App::stop`, `Name::finish` and a unit's abort: the hooks of what is held, newest value first.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::calls::{self, Outer};
use super::construct::tried;
use super::holding::{Held, Holding, lent};
use super::layout::{actions_field, field};
use super::units::actions;
use crate::syntax::tokens::{local, near};
use crate::wiring::blueprint::hooks::Bound;
use crate::wiring::blueprint::keys::Parameter;
use crate::wiring::blueprint::read::{AtTheEnd, HookKind};

/// What the function that runs the hooks must be.
#[derive(Default)]
pub struct Ending {
    pub is_async: bool,
    pub is_fallible: bool,
}

impl Holding<'_> {
    /// What `stop` or `finish` must be. `None` if there is nothing for it to do.
    pub fn ending(&self) -> Option<Ending> {
        let mut ending = self.keeps_actions().then(Ending::default);
        for held in &self.held {
            let may_abort = ending.as_ref().is_some_and(|it| it.is_fallible);
            for Bound { hook, .. } in self.hooks_of(held) {
                let is_run = match hook.kind.at_the_end() {
                    AtTheEnd::Always => true,
                    AtTheEnd::AfterFailure => may_abort,
                    AtTheEnd::Never => false,
                };
                if is_run {
                    let ending = ending.get_or_insert_default();
                    ending.is_async |= hook.call.is_async;
                    ending.is_fallible |= hook.call.fallible.is_some();
                }
            }
        }
        ending
    }

    fn ending_function(
        &self,
        head: &TokenStream,
        ending: &Ending,
        body: TokenStream,
    ) -> TokenStream {
        let asyncness = ending.is_async.then(|| quote!(async));
        let result = self.result(&quote!(()));
        let output = ending.is_fallible.then(|| quote!(-> #result));
        let body = self.body(|| body);
        quote!(#[inline] pub #asyncness fn #head #output { #body })
    }

    pub fn stop(&self) -> Option<TokenStream> {
        let ending = self.ending()?;
        let krate = self.krate;
        let app = calls::app();
        let outcome = local("outcome");
        let argument = |it: &Parameter| lent(it, &self.place(it.key, &calls::in_app));
        let ok = self.ok(&quote!(()));
        let run = |bound: &Bound| {
            let call = calls::hook(bound, &argument);
            let lints = &bound.hook.call.attrs.lints;
            let key = bound.parameters[0].key;
            let place = calls::in_app(key);
            match &bound.hook.call.fallible {
                Some(result) => {
                    let converted = self.if_built(key, &place, converted(&call, result), &ok);
                    quote!(#(#lints)* let #outcome = #outcome.and(#converted);)
                }
                None => self.if_built(
                    key,
                    &place,
                    quote!(#(#lints)* let _ = #call;),
                    &TokenStream::new(),
                ),
            }
        };
        let hooks = self.hooks(HookKind::Stop).map(run);
        let body = match ending.is_fallible {
            true => quote!(let #outcome = #ok; #(#hooks)* #outcome),
            false => quote!(#(#hooks)*),
        };
        let function =
            self.ending_function(&quote!(stop(#app: &#krate::Impl<Self>)), &ending, body);
        Some(quote! {
            /// Runs every stop hook, newest value first, even after one fails. Gives the first error.
            #function
        })
    }

    pub fn finish(&self) -> Option<TokenStream> {
        let ending = self.ending()?;
        let krate = self.krate;
        let parent = self.parent();
        let app = calls::app();
        let scope = local("scope");
        let context = local("context");
        let head = quote! {
            finish<__Pointer: ::core::ops::Deref<Target = #krate::Impl<#parent>>>(#scope: #krate::Impl<#krate::Scope<__Pointer, #parent, Self>>)
        };
        let hooks = self.finish_context(&quote!(#context), &calls::in_app);
        let ok = ending.is_fallible.then(|| self.ok(&quote!(())));
        let body = quote!(let (#app, #context) = #krate::Scope::leave(#scope); #hooks #ok);
        let function = self.ending_function(&head, &ending, body);
        Some(quote! {
            /// Ends the scope: runs its finish hooks, newest value first, up to the first error.
            #function
        })
    }

    /// Takes a context apart, and ends each value in turn by its finish hook or by dropping it.
    pub fn finish_context(&self, context: &TokenStream, outer: Outer) -> TokenStream {
        let mut statements = self.take_apart(context);
        for (index, held) in self.held.iter().enumerate() {
            statements.extend(self.finish_value(held, &self.held[index + 1..], outer));
        }
        if self.keeps_actions() {
            statements.extend(actions::release(self, &local("actions")));
        }
        statements
    }

    /// The same with the abort hooks.
    pub fn abort_context(&self, context: &TokenStream, outer: Outer) -> TokenStream {
        let mut statements = self.take_apart(context);
        statements.extend(self.held.iter().map(|held| self.abort_value(held, outer)));
        statements
    }

    fn take_apart(&self, context: &TokenStream) -> TokenStream {
        let fields = self.held.iter().rev().map(|Held { key, local, .. }| {
            let field = field(*key);
            let pattern = self.wrap(quote!(#local));
            quote!(#field: #pattern,)
        });
        let actions = self.keeps_actions().then(|| {
            let field = actions_field();
            let list = local("actions");
            let pattern = self.wrap(quote!(#list));
            quote!(#field: #pattern,)
        });
        quote!(let Self { #actions #(#fields)* } = #context;)
    }

    /// The call of a hook that is the last to have its value.
    fn last_call(&self, held: &Held, bound: &Bound, outer: Outer) -> TokenStream {
        calls::hook(bound, &|it| match it.key == held.key {
            true => calls::given(it, &held.local),
            false => self.held_argument(it, outer),
        })
    }

    /// If its hook fails, the `older` values are aborted.
    fn finish_value(&self, held: &Held, older: &[Held], outer: Outer) -> TokenStream {
        let value = &held.local;
        let Some(bound) = self.hook(held, HookKind::Finish) else {
            return quote!({ let mut #value = #value; });
        };
        let call = self.last_call(held, bound, outer);
        let lints = &bound.hook.call.attrs.lints;
        let has_aborts = older.iter().any(|it| self.hook(it, HookKind::Abort).is_some());
        let call = match &bound.hook.call.fallible {
            Some(result) if has_aborts => {
                let outcome = local("outcome");
                let error = local("error");
                let ty = self.result(&quote!(()));
                let converted = converted(&call, result);
                let aborts = older.iter().map(|it| self.abort_value(it, outer));
                return quote! {
                    #(#lints)* let #outcome: #ty = { let mut #value = #value; #converted };
                    if let ::core::result::Result::Err(#error) = #outcome {
                        #(#aborts)*
                        return ::core::result::Result::Err(#error);
                    }
                };
            }
            Some(result) => tried(&call, result.span(), None),
            None => call,
        };
        quote!({ let mut #value = #value; #(#lints)* let _ = #call; })
    }

    /// Ends a value by its abort hook, or by dropping it.
    pub fn abort_value(&self, held: &Held, outer: Outer) -> TokenStream {
        let value = &held.local;
        let hook = self.hook(held, HookKind::Abort).map(|bound| {
            let call = self.last_call(held, bound, outer);
            let lints = &bound.hook.call.attrs.lints;
            quote!(#(#lints)* let _ = #call;)
        });
        quote!({ let mut #value = #value; #hook })
    }
}

/// A hook's `result` as a `Result<(), Error>`. A missing `From` is reported at its type.
fn converted(call: &TokenStream, result: &syn::Type) -> TokenStream {
    quote_spanned! {near(result.span())=>
        ::core::result::Result::map_err(#call, ::core::convert::From::from).map(::core::mem::drop)
    }
}
