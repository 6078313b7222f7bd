//! What the app or a scope holds, and where each value is.

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Path, Type};

use crate::syntax::tokens::{generated, spelling};
use crate::syntax::types;
use crate::wiring::blueprint::graph::{Key, Lifecycle, Plan};
use crate::wiring::blueprint::hooks::Bound;
use crate::wiring::blueprint::keys::{Parameter, Passing};
use crate::wiring::blueprint::model::Blueprint;
use crate::wiring::blueprint::read::{HookKind, Target};
use crate::wiring::blueprint::sparing::{self, Spare};
use crate::wiring::lend::Provider;

pub fn local(name: &str, index: usize) -> Ident {
    format_ident!("{name}{index}", span = Span::mixed_site())
}

/// The argument for a value that stays at `place`. Whole, it is a reference, and is copied.
pub fn lent(parameter: &Parameter, place: &TokenStream) -> TokenStream {
    if parameter.passing == Passing::Whole { place.clone() } else { quote!(&#place) }
}

#[derive(Clone)]
pub struct Holding<'a> {
    pub blueprint: &'a Blueprint,
    pub krate: &'a Path,
    pub target: &'a Target,
    /// What a scope is asked to build.
    pub builds: &'a [Key],
    pub plan: &'a Plan,
    pub ident: Ident,
    /// Newest first.
    pub held: Vec<Held<'a>>,
    /// Which of the blueprint's scopes it is. `None` for the app.
    pub index: Option<usize>,
    /// It is a unit's context for a caller that holds the unit's values. Nest hooks make its own.
    pub is_entered_again: bool,
    /// The units whose actions it keeps.
    pub actions_of: Vec<Ident>,
    /// It is an app, under the feature `overrides`.
    pub holds_fakes: bool,
    /// The values that it may then lack. Each is a `Spared`, as a local and as a field.
    pub spares: Vec<Spare>,
}

#[derive(Clone)]
pub struct Held<'a> {
    pub key: Key,
    pub ty: &'a Type,
    /// Where it is before it becomes a field, and after.
    pub local: Ident,
    /// `None` for an input.
    pub constructor: Option<usize>,
}

impl Held<'_> {
    pub fn offer(&self) -> Offer {
        Offer { key: self.key, ty: self.ty.clone() }
    }
}

/// A value, and a type by which it is found.
pub struct Offer {
    pub key: Key,
    pub ty: Type,
}

impl<'a> Holding<'a> {
    pub fn app(blueprint: &'a Blueprint, krate: &'a Path, holds_fakes: bool) -> Self {
        let inputs = &blueprint.graph.inputs;
        let app = Self::new(blueprint, krate, &blueprint.app, inputs, &blueprint.solution.app);
        let spares = if holds_fakes { sparing::spares(blueprint) } else { Vec::new() };
        Self { holds_fakes, spares, ..app }
    }

    pub fn scope(blueprint: &'a Blueprint, krate: &'a Path, index: usize) -> Self {
        let inputs = &blueprint.graph.scopes[index].inputs;
        let plan = &blueprint.solution.scopes[index];
        let builds = &blueprint.graph.scopes[index].builds;
        let scope = Self::new(blueprint, krate, &blueprint.scopes[index], inputs, plan);
        Self { builds, index: Some(index), ..scope }
    }

    fn new(
        blueprint: &'a Blueprint,
        krate: &'a Path,
        target: &'a Target,
        inputs: &[Key],
        plan: &'a Plan,
    ) -> Self {
        let mut held = Vec::new();
        for (index, (&key, ty)) in inputs.iter().zip(&target.inputs).enumerate() {
            held.push(Held { key, ty, local: local("input", index), constructor: None });
        }
        for (index, step) in plan.steps.iter().enumerate().filter(|(_, step)| step.is_kept) {
            held.push(Held {
                key: blueprint.key_of(step.constructor),
                ty: &blueprint.constructors[step.constructor].owned,
                local: local("__built", index),
                constructor: Some(step.constructor),
            });
        }
        // A type can come twice only in a blueprint that has an error.
        let mut seen = HashSet::new();
        held.retain(|it| seen.insert(it.key));
        held.reverse();
        Self {
            blueprint,
            krate,
            target,
            builds: &[],
            plan,
            ident: generated(&target.name.ident),
            held,
            index: None,
            is_entered_again: false,
            actions_of: Vec::new(),
            holds_fakes: false,
            spares: Vec::new(),
        }
    }

    pub fn parent(&self) -> Ident {
        generated(&self.blueprint.app.name.ident)
    }

    pub fn find(&self, key: Key) -> Option<&Held<'a>> {
        self.held.iter().find(|it| it.key == key)
    }

    pub fn hooks_of(&self, held: &Held) -> &'a [Bound] {
        held.constructor.map_or(&[], |index| &self.blueprint.hooks[index])
    }

    pub fn hook(&self, held: &Held, kind: HookKind) -> Option<&'a Bound> {
        self.hooks_of(held).iter().find(|it| it.hook.kind == kind)
    }

    /// Newest value first.
    pub fn hooks(&self, kind: HookKind) -> impl Iterator<Item = &'a Bound> {
        let all = self.held.iter().flat_map(|held| self.hooks_of(held));
        all.filter(move |it| it.hook.kind == kind)
    }

    pub fn has_hook(&self, kind: HookKind) -> bool {
        self.hooks(kind).next().is_some()
    }

    pub fn may_lack(&self, key: Key) -> bool {
        self.spares.iter().any(|it| it.key == key)
    }

    pub fn keeps_actions(&self) -> bool {
        !self.actions_of.is_empty()
    }

    /// Whether it holds a value of `unit` that has a hook.
    pub fn ends_a_value_of(&self, unit: &Holding) -> bool {
        unit.held.iter().any(|held| !unit.hooks_of(held).is_empty() && self.has(held.key))
    }

    /// Whether `unit` opens no values of its own in this scope, which already holds what it builds.
    pub fn joins(&self, unit: &Holding) -> bool {
        let holds_all =
            unit.builds.iter().all(|key| self.has(*key) || self.blueprint.is_part_of_app(*key));
        // Nobody finishes a scope that has no hook, so it would never run the unit's actions.
        let loses_actions =
            unit.target.on_commit && self.index != unit.index && !self.ends_a_value_of(unit);
        holds_all && !loses_actions
    }

    /// Whether it holds the value, or the one that the value is a part of.
    pub fn has(&self, key: Key) -> bool {
        self.blueprint.solution.wholes[key].is_some_and(|whole| self.find(whole).is_some())
    }

    /// The views of what it holds that have a type to be found by. One that borrows has none, and
    /// neither has a trait object that lives only as long as the reference.
    pub fn views(&self) -> Vec<Offer> {
        let blueprint = self.blueprint;
        let mut views = Vec::new();
        for (index, view) in blueprint.constructors.iter().enumerate() {
            let key = blueprint.key_of(index);
            let is_own_view = view.lifecycle == Lifecycle::View
                && blueprint.constructor_of(key) == Some(index)
                && self.has(key);
            if is_own_view && !view.borrows && !is_unbounded_object(&view.owned) {
                views.push(Offer { key, ty: view.owned.clone() });
            }
        }
        views
    }

    /// Each type by which a value of its can be found.
    pub fn offers(&self) -> Vec<Offer> {
        let mut offers: Vec<_> = self.held.iter().map(Held::offer).collect();
        offers.extend(self.views());
        for provider in self.providers() {
            offers.extend(provider.key(self.krate).map(|ty| Offer { key: provider.value, ty }));
        }
        offers
    }

    pub fn providers(&self) -> impl Iterator<Item = &'a Provider> {
        self.blueprint.providers.iter().filter(|it| self.has(it.value))
    }

    /// The place of a value, through any views. `whole` gives that of a value that is held.
    pub fn place(&self, key: Key, whole: &dyn Fn(Key) -> TokenStream) -> TokenStream {
        let blueprint = self.blueprint;
        let mut views = Vec::new();
        let mut at = key;
        while blueprint.solution.wholes[key].is_some_and(|whole| whole != at)
            && let Some(view) = blueprint.constructor_of(at)
            && let Some(parameter) = blueprint.parameters[view].first()
        {
            views.push((generated(&blueprint.constructors[view].call.ident), parameter));
            at = parameter.key;
        }
        let mut place = whole(at);
        if self.may_lack(at) {
            place = quote!((*#place));
        }
        views.into_iter().rfold(place, |place, (view, parameter)| {
            let argument = lent(parameter, &place);
            quote!((*self::#view(#argument)))
        })
    }

    /// `Result<ty, Error>`
    pub fn result(&self, ty: &TokenStream) -> TokenStream {
        let error = self.error();
        quote!(::core::result::Result<#ty, #error>)
    }

    /// `Ok(value)`, as such a `Result`.
    pub fn ok(&self, value: &TokenStream) -> TokenStream {
        let error = self.error();
        quote!(::core::result::Result::<_, #error>::Ok(#value))
    }

    pub fn error(&self) -> TokenStream {
        match &self.target.error {
            Some(error) => quote!(#error),
            None => quote!(::core::convert::Infallible),
        }
    }

    /// `body`, unless the blueprint has an error.
    pub fn body(&self, body: impl FnOnce() -> TokenStream) -> TokenStream {
        self.blueprint.fault.as_ref().map_or_else(body, syn::Error::to_compile_error)
    }
}

fn is_unbounded_object(ty: &Type) -> bool {
    let mut bounded = ty.clone();
    types::bound_object(&mut bounded, "'static");
    spelling(&bounded) != spelling(ty)
}
