//! How a unit begins, finishes and aborts, for any caller that has what the unit reads.
//!
//! Each stage is an inherent function that gives the scope's own error. The impls of `Unit`, or of
//! `Stages` for a unit that is not plain, convert that into the function's.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Type, TypeParamBound, parse_quote};

use super::actions;
use super::unit::Unit;
use crate::expand::generics;
use crate::wiring::blueprint::expand::calls;
use crate::wiring::blueprint::expand::construct::Construction;
use crate::wiring::blueprint::expand::holding::Holding;
use crate::wiring::blueprint::graph::{Key, Source};
use crate::wiring::blueprint::read::HookKind;
use crate::wiring::units::{self, Owner, name};

pub fn expand(owner: &Owner, unit: &Unit) -> TokenStream {
    let krate = owner.krate;
    let first = Stages { is_plain: unit.again.is_none(), ..Stages::new(unit.scope) };
    let mut impls = first.expand(owner);
    let name = unit.name();
    let Some(again) = &unit.again else {
        impls.extend(owner.within(unit.kind, &units::plain(krate, &name, first.is_async())));
        return impls;
    };
    let wait = first.wait();
    let opened = quote!(#krate::__private::layers::Above<#name, #name, #wait, true>);
    impls.extend(owner.within(unit.kind, &opened));
    impls.extend(Stages::new(again).expand(owner));
    impls
}

/// Which of a context's stages await, as a type.
pub fn wait(scope: &Holding) -> TokenStream {
    Stages::new(scope).wait()
}

/// A unit's constructors may need more of their deps than the app has. It then has no use for `enter`.
pub fn enter_clause(scope: &Holding) -> TokenStream {
    let krate = scope.krate;
    let parent = scope.parent();
    let app = parse_quote!(#krate::Impl<#parent>);
    let bounds = deps_bounds(scope).filter(|_| scope.target.unit.is_some());
    let predicates = bounds.map(|it| generics::for_any("'__if", &app, it.clone()));
    quote!(where #(#predicates),*)
}

/// What the constructors that a scope runs ask of their deps.
fn deps_bounds<'a>(scope: &'a Holding) -> impl Iterator<Item = &'a TypeParamBound> {
    let steps = scope.plan.steps.iter().filter(|_| !scope.is_entered_again);
    steps.flat_map(|step| scope.blueprint.constructors[step.constructor].deps.iter().flatten())
}

/// The type of a value that the caller holds.
fn type_of<'a>(scope: &Holding<'a>, key: Key) -> Option<&'a Type> {
    match scope.blueprint.solution.sources[key]? {
        Source::AppInput(index) => scope.blueprint.app.inputs.get(index),
        Source::Constructor(index) => Some(&scope.blueprint.constructors[index].owned),
        Source::ScopeInput { .. } => None,
    }
}

/// The place of such a value.
fn in_caller(scope: &Holding, key: Key) -> TokenStream {
    let krate = scope.krate;
    let ty = type_of(scope, key);
    let caller = calls::app();
    quote!((*<__Caller as #krate::ParamRef<#ty>>::param_ref(#caller)))
}

struct Stages<'a> {
    scope: &'a Holding<'a>,
    /// It only begins and finishes.
    is_plain: bool,
    /// Whether beginning or finishing awaits.
    awaits: bool,
    abort_awaits: bool,
    can_fail: bool,
}

impl<'a> Stages<'a> {
    fn new(scope: &'a Holding<'a>) -> Self {
        let begin = Construction::new(scope, &calls::in_app);
        let finish = scope.ending().unwrap_or_default();
        Self {
            scope,
            is_plain: false,
            awaits: begin.is_async() || finish.is_async,
            abort_awaits: scope.hooks(HookKind::Abort).any(|it| it.hook.call.is_async),
            // After an error, the scope may have no error type to convert.
            can_fail: (begin.is_fallible() || finish.is_fallible)
                && scope.blueprint.fault.is_none(),
        }
    }

    fn is_async(&self) -> bool {
        self.awaits || self.abort_awaits
    }

    fn wait(&self) -> TokenStream {
        let krate = self.scope.krate;
        let marker = match (self.awaits, self.abort_awaits) {
            (_, true) => quote!(Always),
            (true, false) => quote!(ToBeginOrFinish),
            (false, false) => quote!(Never),
        };
        quote!(#krate::__private::layers::#marker)
    }

    /// The name of a stage's inherent function. One context may have them for both depths.
    fn function(&self, stage: &str) -> Ident {
        let depth = if self.scope.is_entered_again { "_again" } else { "" };
        format_ident!("__{stage}{depth}")
    }

    /// The types of the values that the stages read from the caller.
    fn read(&self) -> Vec<&'a Type> {
        let blueprint = self.scope.blueprint;
        let whole = |key: Key| blueprint.solution.wholes[key];
        let mut keys = BTreeSet::new();
        if self.scope.is_entered_again {
            // The values that nest are read as well as held.
            for held in &self.scope.held {
                let parameters = self.scope.hooks_of(held).iter().flat_map(|it| &it.parameters);
                keys.extend(parameters.filter_map(|it| whole(it.key)));
            }
        } else {
            for step in &self.scope.plan.steps {
                let wholes =
                    blueprint.parameters[step.constructor].iter().filter_map(|it| whole(it.key));
                keys.extend(wholes.filter(|key| blueprint.is_in_app(*key)));
            }
        }
        keys.into_iter().filter_map(|key| type_of(self.scope, key)).collect()
    }

    /// The type parameter for the caller, with its bounds.
    fn caller(&self) -> TokenStream {
        let krate = self.scope.krate;
        let read = self.read();
        let bounds = deps_bounds(self.scope);
        let actions = actions::caller_bound(self.scope);
        quote!(__Caller: #(#krate::ParamRef<#read> +)* #(#bounds +)* #actions)
    }

    fn expand(&self, owner: &Owner) -> TokenStream {
        let ident = &self.scope.ident;
        let is_named_already =
            self.scope.is_entered_again && self.scope.target.name.ident == *ident;
        let mut impls = TokenStream::new();
        if !is_named_already {
            impls.extend(owner.name(&name(ident), &quote!(#ident)));
        }
        impls.extend(self.inherent());
        if self.is_async() {
            impls.extend(self.implement("Async", &self.crosses_threads()));
            impls.extend(self.implement("Local", &TokenStream::new()));
        } else {
            impls.extend(self.implement("", &TokenStream::new()));
        }
        impls
    }

    fn inherent(&self) -> TokenStream {
        let scope = self.scope;
        let ident = &scope.ident;
        let app = calls::app();
        let caller = self.caller();
        let asyncness = self.is_async().then(|| quote!(async));
        let outer = |key| in_caller(scope, key);

        let begin = self.function("begin");
        let mut context = quote!(Self);
        let mut begun = scope.context();
        if self.can_fail {
            context = scope.result(&context);
            begun = scope.ok(&begun);
        }
        let begin_body = scope.body(|| Construction::new(scope, &outer).statements(&begun));

        let finish = self.function("finish");
        let result = scope.result(&quote!(()));
        let finish_output = self.can_fail.then(|| quote!(-> #result));
        let finished = self.can_fail.then(|| scope.ok(&quote!(())));
        let finish_body = scope.body(|| {
            let hooks = scope.finish_context(&quote!(self), &outer);
            quote!(#hooks #finished)
        });

        let abort = (!self.is_plain).then(|| {
            let abort = self.function("abort");
            let asyncness = self.abort_awaits.then(|| quote!(async));
            let body = scope.body(|| scope.abort_context(&quote!(self), &outer));
            quote!(#[inline] #asyncness fn #abort<#caller>(self, #app: &__Caller) { #body })
        });
        quote! {
            impl #ident {
                #[inline] #asyncness fn #begin<#caller>(#app: &__Caller) -> #context { #begin_body }
                #[inline] #asyncness fn #finish<#caller>(self, #app: &__Caller) #finish_output { #finish_body }
                #abort
            }
        }
    }

    /// With values that cannot cross threads, it is a unit for `?Send` functions alone.
    fn crosses_threads(&self) -> TokenStream {
        let send = quote!(::core::marker::Send);
        let sync = quote!(::core::marker::Sync);
        let held = self.scope.held.iter().map(|it| it.ty);
        let read = self.read();
        let error = self.scope.error();
        let error_waits = self.abort_awaits.then(|| quote!(for<'__if> #error: #send,));
        quote!(__Caller: #sync, #(for<'__if> #held: #send + #sync,)* #(for<'__if> #read: #sync,)* #error_waits)
    }

    /// The impl of the trait whose name starts with `flavor`.
    fn implement(&self, flavor: &str, predicates: &TokenStream) -> TokenStream {
        let krate = self.scope.krate;
        let ident = &self.scope.ident;
        let app = calls::app();
        let caller = self.caller();
        let result = quote!(::core::result::Result);
        let asyncness = self.is_async().then(|| quote!(async));
        let awaited = self.is_async().then(|| quote!(.await));

        let error = self.scope.error();
        let absorbs = quote!(#krate::contexts::Absorbs<#error>);
        let converts = self.can_fail.then(|| quote!(__Error: #absorbs,));
        let outcome = |stage: &str, receiver: Option<TokenStream>| {
            let function = self.function(stage);
            let call = quote!(Self::#function(#receiver #app) #awaited);
            match self.can_fail {
                true => quote!(#call.map_err(<__Error as #absorbs>::absorb)),
                false => quote!(#result::Ok(#call)),
            }
        };
        let begin = outcome("begin", None);
        let finish = outcome("finish", Some(quote!(self,)));

        let trait_ref = if self.is_plain {
            let name = format_ident!("{flavor}Unit");
            quote!(#krate::contexts::#name<__Caller, __Error>)
        } else {
            let name = format_ident!("{flavor}Stages");
            let is_outermost = !self.scope.is_entered_again;
            quote!(#krate::__private::#name<__Caller, __Error, #is_outermost>)
        };
        let abort = (!self.is_plain).then(|| self.abort());
        quote! {
            impl<#caller, __Error> #trait_ref for #ident where #converts #predicates {
                #[inline] #asyncness fn begin(#app: &__Caller) -> #result<Self, __Error> { #begin }
                #[inline] #asyncness fn finish(self, #app: &__Caller) -> #result<(), __Error> { #finish }
                #abort
            }
        }
    }

    fn abort(&self) -> TokenStream {
        let app = calls::app();
        let function = self.function("abort");
        let call = quote!(self.#function(#app));
        let future = quote!(-> impl ::core::future::Future<Output = ()>);
        let rest = match (self.is_async(), self.abort_awaits) {
            (false, _) => quote!({ #call }),
            (true, true) => quote!(#future { #call }),
            (true, false) => quote!(#future { #call; ::core::future::ready(()) }),
        };
        quote!(#[inline] fn abort(self, #app: &__Caller) #rest)
    }
}
