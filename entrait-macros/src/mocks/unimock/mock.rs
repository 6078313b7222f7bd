//! What unimock can do for a method, decided from its signature.
//!
//! When in doubt it does less: an argument is left out of matching, a result must come from
//! `answers`, or the real function runs. A mock never breaks the build.

use proc_macro2::TokenStream;
use syn::visit::{self, Visit};
use syn::{Type, TypeParamBound, WherePredicate};

use super::input::{self, Input};
use super::output::{Kinds, Output};
use crate::model::rules::callback::{Callback, Given};
use crate::model::rules::future::Future;
use crate::model::rules::{placeholder, stand_in};
use crate::model::signature::{Receiver, Signature};
use crate::model::{Function, Method, Model};
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::types;
use crate::syntax::variance::Unknown;
use crate::syntax::visit_mut::VisitMut;

pub struct Mock {
    /// The path of its struct, if tests can name it.
    pub path: Option<TokenStream>,
    pub callback: Callback,
    /// The trait's and the method's type and const parameters, all `'static`.
    pub generics: Generics,
    pub inputs: Vec<Input>,
    pub output: Output,
    /// The method is a plain `fn` that returns `impl Future`.
    pub returns_future: Option<Sendable>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sendable {
    Yes,
    No,
}

impl Mock {
    /// `None` if the method cannot be mocked.
    pub fn new(model: &Model, method: &Method, path: Option<TokenStream>) -> Option<Self> {
        let mut sig = with_stand_ins(model, method);
        let returns_future = awaited(method, &mut sig);
        let mentions = sig.mentions();
        let is_never =
            sig.output.as_ref().is_some_and(|it| matches!(types::peel(it), Type::Never(_)));
        if is_never || mentions.has_self() || mentions.impl_trait || mentions.macro_call {
            return None;
        }
        if !holds_only_send(model, method) || method.function().is_some_and(has_higher_ranked_needs)
        {
            return None;
        }
        let generics = generics(model, method)?;
        // Whoever names the mock wants all of it, and can opt out if a type proves invariant.
        let is_named = model.settings.mock_api.is_some();
        let unknown = if is_named { Unknown::Covariant } else { Unknown::Invariant };
        let callback = Callback::new(model, &sig, Given::ReceiverAndArguments);
        if !callback.is_expressible(unknown) {
            return None;
        }
        let inputs = input::of_arguments(&callback.args, &generics, unknown);
        let lent = match (sig.receiver.as_ref()?, &callback.receiver) {
            (Receiver::Ref { mutable: false, .. }, Some(Type::Reference(it))) => {
                it.lifetime.as_ref()
            }
            _ => None,
        };
        let output = Kinds { callback: &callback, lent, unknown }.of(&callback.result);
        Some(Self { path, callback, generics, inputs, output, returns_future })
    }
}

/// The method's signature, with each type that `mock_as` names in its place.
pub fn with_stand_ins(model: &Model, method: &Method) -> Signature {
    let mut sig = method.sig.clone();
    if let (Some(output), Some(stand_in)) = (&mut sig.output, &method.stand_in) {
        *output = placeholder::with_stand_in(output, stand_in);
    }
    if !model.types.is_empty() {
        sig.rewrite(&mut stand_in::OfTypes(&model.types));
    }
    sig
}

/// Makes `R` of a hand-written `-> impl Future<Output = R>`.
fn awaited(method: &Method, sig: &mut Signature) -> Option<Sendable> {
    if sig.is_async || method.declared()?.written.body.is_some() {
        return None;
    }
    let Future { output, is_send, outlives, others } = Future::written(sig.output.as_ref()?)?;
    if !outlives.is_empty() || !others.is_empty() {
        return None;
    }
    sig.output = output.cloned();
    Some(if is_send { Sendable::Yes } else { Sendable::No })
}

/// A mock's future holds the arguments. A function's does too, but a hand-written impl need not.
fn holds_only_send(model: &Model, method: &Method) -> bool {
    let must_be_send = method.sig.is_async
        && method.declared().is_some()
        && model.settings.send
        && model.boxing().is_none();
    if !must_be_send {
        return true;
    }
    let mut finder = NotSend { is_found: false };
    for ty in method.sig.arg_types() {
        finder.visit_type(ty);
    }
    !finder.is_found
}

/// Looks for a type whose spelling tells that it cannot be shared between threads.
struct NotSend {
    is_found: bool,
}

impl Visit<'_> for NotSend {
    only_types!();

    fn visit_type(&mut self, ty: &Type) {
        self.is_found |= match ty {
            Type::Ptr(_) => true,
            Type::TraitObject(it) => {
                !it.bounds.iter().any(|it| types::bound_is(it, &["Send", "Sync"]))
            }
            _ => types::named(ty)
                .is_some_and(|it| ["Rc", "Cell", "RefCell"].iter().any(|name| it.ident == name)),
        };
        visit::visit_type(self, ty);
    }
}

/// Whether `Unimock` meets such a bound can depend on lifetimes, which the probe for the real
/// function does not see.
fn has_higher_ranked_needs(function: &Function) -> bool {
    function
        .needs
        .iter()
        .any(|it| matches!(it, TypeParamBound::Trait(it) if it.lifetimes.is_some()))
}

/// A mock is found by its `TypeId`. The trait's parameters can be made `'static` on the impl, but
/// the method's must be so already.
fn generics(model: &Model, method: &Method) -> Option<Generics> {
    let is_static =
        |it: &TypeParamBound| matches!(it, TypeParamBound::Lifetime(it) if it.ident == "static");
    let own = &method.sig.generics;
    if !own.types().all(|name| own.bounds_on(name).into_iter().any(is_static)) {
        return None;
    }
    let mut all = model.def.generics.clone();
    all.merge(own.clone());
    for predicate in &mut all.predicates {
        stand_in::OfTypes(&model.types).visit_where_predicate_mut(predicate);
    }
    let is_generic_trait = |bound: &TypeParamBound| {
        own.is_mentioned(&Mentions::of_bound(bound)) && types::bound_name(bound).is_some()
    };
    if all.take_bounds_on(&types::self_ident()).iter().any(is_generic_trait) {
        return None;
    }
    // The lifetimes are left behind, and so must have nothing to say but what outlives what.
    let mut kept = all.split_off(|param| crate::syntax::generics::name(param).is_some());
    let only_outlives = |predicate: &WherePredicate| match predicate {
        WherePredicate::Type(it) => {
            it.bounds.iter().all(|it| matches!(it, TypeParamBound::Lifetime(_)))
        }
        _ => true,
    };
    if !all.predicates.iter().all(only_outlives)
        || Mentions::of_predicates(&kept.predicates).has_self()
    {
        return None;
    }
    let statics = kept.static_bounds();
    kept.predicates.extend(statics);
    Some(kept)
}

/// Predicates for an impl on `Unimock`. That it is `Send` and `Sync` is left unsaid: as a condition,
/// it would have the compiler prove it anew, field by field, for each impl.
pub fn conditions(predicates: Vec<WherePredicate>) -> Vec<WherePredicate> {
    let is_known = |predicate: &WherePredicate| {
        let WherePredicate::Type(it) = predicate else { return false };
        types::is_self(&it.bounded_ty)
            && it.bounds.iter().all(|it| types::bound_is(it, &["Send", "Sync", "Sized"]))
    };
    let mut singles = crate::expand::generics::conditional(predicates);
    singles.retain(|it| !is_known(it));
    singles
}
