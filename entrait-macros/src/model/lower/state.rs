//! An adapter's function that takes `self`, and the impls that are mistaken for such adapters.
//!
//! The adapter's value is lent by the deps, so in the model both are the one receiver.

use quote::quote;
use syn::{GenericParam, Type, TypeParamBound, WherePredicate};

use super::Lowering;
use crate::model::Adapter;
use crate::model::rules::deps;
use crate::model::signature::{Receiver, Signature};
use crate::parse::item;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{self, spelling};
use crate::syntax::{borrows, types};

/// Whether deps follow the `self`. They are shared, as the value that they lend is.
fn has_deps(sig: &Signature) -> bool {
    let is_shared =
        |ty: &Type| matches!(types::peel(ty), Type::Reference(it) if it.mutability.is_none());
    sig.receiver.as_ref().is_some_and(Receiver::is_shared)
        && deps::is_generic(sig)
        && sig.arg_types().next().is_some_and(is_shared)
}

impl Lowering<'_> {
    /// Reads the `self` of an adapter's function. True if deps follow, which then take its place.
    pub(super) fn state(&mut self, written: &item::Function, sig: &mut Signature) -> bool {
        let name = &written.sig.ident;
        let is_meant_as_deps = !self.settings.no_deps
            && !has_deps(sig)
            && deps::is_generic(sig)
            && sig.args.first().is_some_and(|it| it.name == "deps");
        let problem = match sig.receiver {
            Some(Receiver::Value | Receiver::Typed(_)) => {
                Some("the app only lends the adapter; take `&self`")
            }
            Some(Receiver::Ref { mutable: true, .. }) if self.settings.dynamic => {
                Some("a `dyn` adapter is shared; take `&self`, and use interior mutability")
            }
            _ if is_meant_as_deps => Some(
                "the deps lend the adapter, so both are shared; take `&self, deps: &impl Bounds`, or `&mut self` alone if the port's method takes `&mut self`",
            ),
            _ => None,
        };
        if let Some(problem) = problem {
            self.fail_on(
                written.sig.receiver(),
                format!("`{name}` cannot take this `self`: {problem}"),
            );
            sig.receiver = Some(Receiver::SHARED);
        }
        if self.settings.no_deps || !(has_deps(sig) || is_meant_as_deps) {
            return false;
        }
        if let Some(Receiver::Ref { lifetime: Some(own), .. }) = sig.receiver.take()
            && let Some(Type::Reference(deps)) =
                sig.args.first_mut().map(|it| types::peel_mut(&mut it.ty))
        {
            let shared = deps.lifetime.take().filter(|it| it.ident != "_").unwrap_or(own.clone());
            deps.lifetime = Some(shared.clone());
            if shared != own {
                sig.generics
                    .params
                    .retain(|it| !matches!(it, GenericParam::Lifetime(it) if it.lifetime == own));
                sig.rewrite(&mut borrows::rewriter(|it| {
                    (it == Some(&own)).then(|| shared.clone())
                }));
            }
        }
        true
    }

    /// Reports a block that is an ordinary impl of a port or a leaf, as far as spelling tells.
    pub(super) fn is_ordinary_impl(
        &mut self,
        target: &syn::Path,
        functions: &[item::Function],
    ) -> bool {
        let Some(name) = target.segments.last().map(|it| &it.ident) else { return false };
        let signatures: Vec<_> = functions.iter().map(|it| Signature::new(&it.sig)).collect();
        let names_deps = |sig: &Signature| {
            let first = sig.args.first().map(|it| it.name.to_string());
            deps::is_generic(sig)
                && (sig.receiver.is_none()
                    || first.is_some_and(|it| it.contains("deps") || it.starts_with('_')))
        };
        let is_wrapper = self.settings.features.wiring && Adapter::wrapped_port(target).is_some();
        let is_ordinary = !name.to_string().ends_with("Impl")
            && !is_wrapper
            && !self.settings.no_deps
            && signatures.iter().any(|it| it.receiver.is_some())
            && !signatures.iter().any(names_deps);
        if is_ordinary {
            let fix =
                match self.settings.boxing.is_some() && signatures.iter().any(|it| it.is_async) {
                    true => "write `#[async_trait::async_trait]` in place of `#[entrait]`",
                    false => "remove `#[entrait]`",
                };
            let message = format!(
                "an impl of a port or a leaf itself is plain Rust; {fix}. If `{name}` is a port's target trait, \
                 take `deps: &impl Bounds` after `&self`, or add the option `no_deps`"
            );
            self.errors.on(name, message);
        }
        is_ordinary
    }

    /// Refuses `impl<A: RepoImpl> RepoImpl for Twice<A>`: there is no app to complete the bound with.
    pub(super) fn refuse_target_bounds(
        &mut self,
        target: &syn::Path,
        generics: &mut syn::Generics,
        functions: &mut [item::Function],
    ) {
        let Some(last) = target.segments.last() else { return };
        let is_target = |bound: &TypeParamBound| {
            types::bound_name(bound).is_some_and(|it| {
                it.ident == last.ident
                    && types::type_arguments(it).len() == types::type_arguments(last).len()
            })
        };
        let mut all = Generics::new(generics);
        let mut is_refused = false;
        for predicate in &mut all.predicates {
            let WherePredicate::Type(predicate) = predicate else { continue };
            let Some(bound) = predicate.bounds.iter().find(|it| is_target(it)) else { continue };
            let inner = spelling(&predicate.bounded_ty);
            let name = last.ident.to_string();
            let port = name.strip_suffix("Impl").unwrap_or("Port");
            let error = syn::Error::new_spanned(
                bound,
                format!(
                    "`{name}` is no bound without the app that it runs in; to wrap any adapter, drop `{inner}`, write \
                     `#[entrait] impl Wrap{port}` with `deps: &impl {port}`, and mark the value `wraps({port})`"
                ),
            );
            // A body that calls the inner adapter cannot compile without the bound.
            for body in functions.iter_mut().filter_map(|it| it.body.as_mut()) {
                if tokens::any_word(body.stream(), |word, _, _| *word == inner) {
                    let written = body.stream();
                    let error = error.to_compile_error();
                    *body = tokens::refill(body, quote!(#[cfg(any())] { #written } #error));
                }
            }
            predicate.bounds = std::mem::take(&mut predicate.bounds)
                .into_iter()
                .filter(|it| !is_target(it))
                .collect();
            self.fail(error);
            is_refused = true;
        }
        if is_refused {
            generics.params = all.params.into_iter().collect();
            generics.make_where_clause().predicates = all.predicates.into_iter().collect();
        }
    }
}
