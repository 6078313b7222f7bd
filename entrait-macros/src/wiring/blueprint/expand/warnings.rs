//! Mistakes that released programs may have, and which so get a warning and no error.
//!
//! A macro cannot warn. Each of these has the compiler find dead code or a deprecated constant.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Path;
use syn::spanned::Spanned;

use crate::parse::item::Module;
use crate::syntax::tokens::{generated_at, near, spelling};
use crate::syntax::types;
use crate::wiring::blueprint::graph::Lifecycle;
use crate::wiring::blueprint::model::Blueprint;
use crate::wiring::blueprint::read::{Constructor, HookKind};
use crate::wiring::lend::Pointee;

pub fn expand(blueprint: &Blueprint, module: &Module, krate: &Path) -> TokenStream {
    let mut checks = unused(blueprint, module);
    checks.extend(hidden_results(blueprint, krate));
    checks.extend(unfinished(blueprint, krate));
    checks
}

/// A constructor that nothing needs is never called, so the compiler warns of it as dead code. It
/// does not where other crates might call it, and there a private function of that name stands in.
fn unused(blueprint: &Blueprint, module: &Module) -> TokenStream {
    let mut is_run: Vec<_> =
        blueprint.constructors.iter().map(|it| it.lifecycle == Lifecycle::View).collect();
    for (_, plan) in blueprint.targets() {
        for step in &plan.steps {
            is_run[step.constructor] = true;
        }
    }
    let mut stand_ins = TokenStream::new();
    for (Constructor { call, .. }, is_run) in blueprint.constructors.iter().zip(is_run) {
        if !is_run && call.is_public && module.is_public {
            let ident = &call.ident;
            let lints = &call.attrs.lints;
            stand_ins.extend(
                quote_spanned!(ident.span()=> const _: () = { #(#lints)* fn #ident() {} };),
            );
        }
    }
    stand_ins
}

/// Has the compiler warn of each value that is a `Result` under another name.
fn hidden_results(blueprint: &Blueprint, krate: &Path) -> TokenStream {
    let suspects =
        blueprint.constructors.iter().filter(|it| it.may_be_result && blueprint.fault.is_none());
    let checks = suspects.map(|it| {
        let ty = &it.owned;
        let lints = &it.call.attrs.lints;
        let span = near(it.provides.span());
        let krate = generated_at(krate, span);
        quote_spanned!(span=> #(#lints)* const _: () = #krate::contexts::Provides::<#ty>::VALUE;)
    });
    quote!(const _: () = { use #krate::__private::MayBeResult as _; #(#checks)* };)
}

/// Has the compiler warn of each `MustFinish` value that a unit builds and no `#[finish]` takes.
fn unfinished(blueprint: &Blueprint, krate: &Path) -> TokenStream {
    let is_suspect = |(index, constructor): &(usize, &Constructor)| {
        let is_finished = blueprint.hooks[*index].iter().any(|it| it.hook.kind == HookKind::Finish);
        // A transient that another constructor takes is that one's to finish.
        let key = blueprint.key_of(*index);
        let is_listed = blueprint.graph.scopes.iter().any(|it| it.builds.contains(&key));
        blueprint.fault.is_none()
            && (constructor.lifecycle == Lifecycle::Scoped || is_listed)
            && blueprint.is_built_by_a_unit(*index)
            && !is_finished
    };
    let suspects = blueprint.constructors.iter().enumerate().filter(is_suspect);
    suspects.map(|(_, constructor)| must_finish(constructor, krate)).collect()
}

/// The inherent constant is found before the trait's, but only for a type that has the marker.
fn must_finish(constructor: &Constructor, krate: &Path) -> TokenStream {
    let name = spelling(types::peel(&constructor.provides));
    let message = format!(
        "a unit of work builds `{name}` and no `#[finish]` hook takes it, so the unit would give `Ok` \
         and store nothing; add `#[finish] fn commit(value: {name})`, or a `#[finish]` hook that rolls back"
    );
    let written = &constructor.owned;
    let pointee = Pointee::of(written, None).ty;
    let lints = &constructor.call.attrs.lints;
    let span = near(constructor.provides.span());
    quote_spanned! {span=>
        #(#lints)*
        const _: () = {
            struct __Built<__Value: ?::core::marker::Sized>(::core::marker::PhantomData<__Value>);
            trait __MayBeDropped { const FINISHED: () = (); }
            impl<__Value: ?::core::marker::Sized> __MayBeDropped for __Built<__Value> {}
            impl<__Value: ?::core::marker::Sized + #krate::units::MustFinish> __Built<__Value> {
                #[deprecated = #message]
                const FINISHED: () = ();
            }
            <__Built<#pointee>>::FINISHED
        };
    }
}
