//! What an impl must ask for, so that its calls can go where the route sends them.

use std::collections::HashSet;

use proc_macro2::Ident;
use quote::quote;
use syn::{TraitItemType, TypeParamBound, WherePredicate, parse_quote};

use super::impl_block::{ImplBlock, trait_ref};
use super::{generics, inherited, port, provider, selector, supertraits};
use crate::model::rules::target;
use crate::model::settings::Named;
use crate::model::{Method, Model};
use crate::syntax::borrows::Borrows;
use crate::syntax::generics::Generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::spelling;
use crate::syntax::types;

/// What the functions ask of their deps, each bound once.
pub fn of_functions<'a>(methods: impl IntoIterator<Item = &'a Method>) -> Vec<WherePredicate> {
    let mut bounds = Vec::new();
    let mut rest = Generics::default();
    let mut count = 0;
    for method in methods {
        count += 1;
        rest.predicates.extend(method.held.iter().cloned());
        if let Some(function) = method.function() {
            bounds.extend(function.needs.iter().cloned());
            rest.predicates.extend(function.conditions.iter().cloned());
        }
    }
    bounds.extend(rest.take_bounds_on(&types::self_ident()));
    if count > 1 {
        let mut seen = HashSet::new();
        bounds.retain(|bound| seen.insert(spelling(bound)));
    }
    let on_self = (!bounds.is_empty()).then(|| types::predicate(types::self_type(), bounds));
    on_self.into_iter().chain(rest.predicates).collect()
}

/// Spells our own `Self: Sync` as the trait whose error speaks of scopes.
pub fn explain_sync(model: &Model, needs: &mut [WherePredicate]) {
    if !(model.settings.features.wiring && model.is_async()) {
        return;
    }
    let krate = &model.settings.krate;
    let is_ours = |bound: &&mut TypeParamBound| {
        types::bound_is(bound, &["Sync"]) && spelling(bound) == spelling(&types::marker("Sync"))
    };
    for need in needs {
        if let WherePredicate::Type(need) = need
            && types::is_self(&need.bounded_ty)
        {
            for bound in need.bounds.iter_mut().filter(is_ours) {
                *bound = parse_quote!(#krate::__private::SyncDeps);
            }
        }
    }
}

/// What a boxed future needs, since it holds the arguments while it awaits the next layer.
pub fn of_boxed_futures(model: &Model) -> Vec<WherePredicate> {
    let mut needs = Vec::new();
    for method in &model.methods {
        if model.settings.boxing.is_some() && !method.keeps_default() {
            needs.extend_from_slice(&method.held);
        }
    }
    needs
}

/// Gives `block` the bounds and associated items for forwarding to the type parameter `inner`.
pub fn forward_to_app(block: &mut ImplBlock, inner: &Ident) {
    let model = block.model;
    let predicates = &mut block.predicates;
    let leaf = trait_ref(model);
    let ty = types::from_ident(inner.clone());
    predicates.push(parse_quote!(#inner: #leaf));

    // What the trait asks of `Self`, the call asks of `inner`.
    for declared in model.methods.iter().filter_map(Method::declared) {
        predicates.extend(generics::said_of(&ty, &declared.needs));
    }
    let written = model.def.generics.predicates.iter();
    let on_self = written.filter(|it| Mentions::of_predicates([*it]).has_self());
    predicates.extend(generics::said_of(&ty, on_self));

    // Each of the two layers has a boxed future of its own.
    let boxed = of_boxed_futures(model);
    predicates.extend(generics::said_of(&ty, &boxed));
    predicates.extend(boxed.into_iter().filter(|it| Mentions::of_predicates([it]).has_bare_self()));

    predicates.extend(inherited::supertraits(model, inner));
    for TraitItemType { ident, bounds, .. } in port::plain_types(model) {
        for bound in bounds.iter().filter(|it| Mentions::of_bound(it).has_bare_self()) {
            predicates.push(parse_quote!(<#inner as #leaf>::#ident: #bound));
        }
    }
    block.associated_from(&quote!(<#inner as #leaf>));
}

/// Gives `block` the bounds for forwarding to the trait object that the app gives.
pub fn forward_to_object(block: &mut ImplBlock) {
    let model = block.model;
    let predicates = &mut block.predicates;
    let provider = provider::bound(model);
    let app = &model.app;
    predicates.push(parse_quote!(#app: #provider));
    predicates.extend(supertraits::predicates(model));
    predicates.extend(of_boxed_futures(model));
    if model.is_port() {
        predicates.push(parse_quote!(#app: 'static));
    }
    // A reference to `dyn Repo<E>` lives no longer than `E`.
    let outputs = Borrows::of(model.methods.iter().filter_map(|it| it.sig.output.as_ref()));
    let has_lifetime_bound =
        model.def.supertraits.iter().any(|it| matches!(it, TypeParamBound::Lifetime(_)));
    if model.is_port() || outputs.is_borrowed() || has_lifetime_bound {
        predicates.extend(model.def.generics.static_bounds());
    }
}

/// Gives `block` the bounds and associated items for forwarding to the adapter that the app selects.
pub fn forward_to_adapter(block: &mut ImplBlock, target: &Named, selector: &Named) {
    let model = block.model;
    let predicates = &mut block.predicates;
    let app = &model.app;
    let target = port::with_app(model, target, app);
    let selector = port::with_app(model, selector, app);
    predicates.push(parse_quote!(#app: #selector));
    if model.settings.port {
        let served = selector::served(model, app);
        predicates.push(parse_quote!(#app: #served));
    }
    predicates.extend(supertraits::predicates(model));
    predicates.extend(of_boxed_futures(model));
    if model.methods.iter().any(|method| port::needs_static_app(model, method)) {
        predicates.push(parse_quote!(#app: 'static));
    }
    if model.settings.boxing.is_some() && model.methods.iter().any(needs_send_adapter) {
        predicates.push(parse_quote!(<#app as #selector>::Target: ::core::marker::Send));
    }
    let adapter = quote!(<<#app as #selector>::Target as #target>);
    for TraitItemType { ident, bounds, .. } in port::plain_types(model) {
        for bound in bounds.iter().filter(|it| target::is_left_to_port(it)) {
            predicates.push(parse_quote!(#adapter::#ident: #bound));
        }
    }
    block.associated_from(&adapter);
}

/// async-trait asks `Self: Send` of a provided function that mentions `Self`.
pub fn needs_send_adapter(method: &Method) -> bool {
    method.sig.is_async
        && method.default_body().is_some()
        && method.sig.all_mentions().projections_of_self().next().is_some()
}
