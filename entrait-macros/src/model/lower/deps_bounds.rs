//! What the bounds of generic deps mean for the trait: which can leave the method, and which the
//! trait must have as supertraits.

use syn::visit::Visit;
use syn::{GenericParam, Lifetime, TypeParamBound};

use crate::model::Function;
use crate::model::signature::{Receiver, Signature};
use crate::syntax::generics::Generics;
use crate::syntax::mentions::{Mentions, has_self_in_bounded_type};
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{borrows, tokens, types};

/// Frees a bound on the deps from the method's parameters, if that can be done.
///
/// A lifetime that the caller picks by passing something can be any, so the bound must hold for
/// all: `deps: &impl Parse<'a>, text: &'a str` needs `for<'a> Parse<'a>`.
pub fn generalize(bound: &mut TypeParamBound, sig: &Signature) -> bool {
    let mentions = Mentions::of_bound(bound);
    if sig.generics.names().any(|name| mentions.has(name)) {
        return false;
    }
    let lifetimes: Vec<&Lifetime> =
        sig.generics.lifetimes().filter(|it| mentions.lifetimes.contains(it)).collect();
    if lifetimes.is_empty() {
        return true;
    }
    let receiver = sig.receiver.as_ref().map(Receiver::ty);
    let inputs = Mentions::of_types(sig.arg_types().chain(&receiver));
    let output = Mentions::of_types(&sig.output);
    let is_picked = |lifetime: &&Lifetime| {
        inputs.lifetimes.contains(lifetime) || !output.lifetimes.contains(lifetime)
    };
    // A binding cannot be the only use of a higher-ranked lifetime.
    let is_bindable = types::binding([&*bound])
        .is_none_or(|ty| !sig.generics.is_mentioned(&Mentions::of_type(ty)));
    if !is_bindable || !lifetimes.iter().all(is_picked) {
        return false;
    }
    let TypeParamBound::Trait(bound) = bound else { return false };
    // The method declares the same names, and the supertraits' scope includes the method's.
    let fresh = |lifetime: &Lifetime| {
        types::lifetime(&format!("'__any_{}", tokens::plain(&lifetime.ident)))
    };
    borrows::rewriter(|it| it.filter(|it| lifetimes.contains(it)).map(fresh))
        .visit_path_mut(&mut bound.path);
    let params =
        lifetimes.iter().map(|it| GenericParam::Lifetime(syn::LifetimeParam::new(fresh(it))));
    bound.lifetimes.get_or_insert_default().lifetimes.extend(params);
    true
}

/// How the deps type shows in the trait, which decides what the trait must know of it.
pub struct Shown {
    /// As a bare `Self`, of deps that are not `?Sized`.
    needs_sized: bool,
    projected: bool,
    /// As an argument of a type or trait that may have bounds of its own.
    pub in_bounded_type: bool,
}

impl Shown {
    pub fn new(
        sig: &Signature,
        generics: &Generics,
        function: &Function,
        bounds: &[TypeParamBound],
    ) -> Self {
        let mut declared = sig.all_mentions();
        for predicate in &generics.predicates {
            declared.visit_where_predicate(predicate);
        }
        // On the impl, a qualified path needs no help from the trait. `Self::Item` does.
        let mut implemented = Mentions::of_predicates(&function.conditions);
        for bound in bounds {
            implemented.visit_type_param_bound(bound);
        }
        Self {
            needs_sized: declared.has_bare_self() && !bounds.iter().any(types::is_maybe_sized),
            projected: declared.projections_of_self().next().is_some()
                || implemented.projected.iter().any(|(base, _)| base == "Self"),
            in_bounded_type: declared.has_self()
                && has_self_in_bounded_type(sig.arg_types().chain(&sig.output)),
        }
    }

    pub fn supertraits(&self, function: &Function) -> Vec<TypeParamBound> {
        let mut supertraits = Vec::new();
        if self.projected || self.in_bounded_type {
            supertraits.clone_from(&function.needs);
        }
        if self.needs_sized {
            supertraits.push(types::marker("Sized"));
        }
        supertraits
    }
}
