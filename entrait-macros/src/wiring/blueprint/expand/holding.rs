//! What the app or a scope holds, and the impls that lend it.

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Path, Type, parse_quote};

use crate::syntax::tokens::{generated, generated_all};
use crate::syntax::{types, visibility};
use crate::wiring::blueprint::graph::{Key, Lifecycle, Plan};
use crate::wiring::blueprint::hooks::Bound;
use crate::wiring::blueprint::keys::{Parameter, Passing};
use crate::wiring::blueprint::model::Blueprint;
use crate::wiring::blueprint::read::{HookKind, Target};
use crate::wiring::context::MAX_FIELDS;
use crate::wiring::lend::Provider;

pub fn local(name: &str, index: usize) -> Ident {
    format_ident!("{name}{index}", span = Span::mixed_site())
}

pub fn field(key: Key) -> Ident {
    format_ident!("value{key}")
}

/// The field in which a scope keeps the actions of `OnCommit`.
pub fn actions_field() -> Ident {
    format_ident!("actions")
}

pub fn actions_type() -> Type {
    parse_quote!(__actions::Actions)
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

impl<'a> Holding<'a> {
    pub fn app(blueprint: &'a Blueprint, krate: &'a Path) -> Self {
        Self::new(
            blueprint,
            krate,
            &blueprint.app,
            &blueprint.graph.inputs,
            &blueprint.solution.app,
        )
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
        let given = inputs.iter().zip(&target.inputs).enumerate().map(|(index, (key, ty))| Held {
            key: *key,
            ty,
            local: local("input", index),
            constructor: None,
        });
        let built =
            plan.steps.iter().enumerate().filter(|(_, step)| step.is_kept).map(|(index, step)| {
                Held {
                    key: blueprint.graph.constructors[step.constructor].provides,
                    ty: &blueprint.constructors[step.constructor].owned,
                    local: local("__built", index),
                    constructor: Some(step.constructor),
                }
            });
        // A type can come twice only in a blueprint that has an error.
        let mut seen = HashSet::new();
        let mut held: Vec<_> = given.chain(built).filter(|it| seen.insert(it.key)).collect();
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

    pub fn keeps_actions(&self) -> bool {
        !self.actions_of.is_empty()
    }

    /// Whether it holds a value of `unit` that has a hook.
    pub fn ends_a_value_of(&self, unit: &Holding) -> bool {
        unit.held.iter().any(|held| !unit.hooks_of(held).is_empty() && self.has(held.key))
    }

    /// Whether `unit` opens no values of its own in this scope, which already holds what it builds.
    pub fn joins(&self, unit: &Holding) -> bool {
        let is_in_app = |key: Key| {
            self.blueprint.solution.wholes[key].is_some_and(|it| self.blueprint.is_in_app(it))
        };
        let holds_all = unit.builds.iter().all(|key| self.has(*key) || is_in_app(*key));
        // Nobody finishes a scope that has no hook, so it would never run the unit's actions.
        let loses_actions =
            unit.target.on_commit && self.index != unit.index && !self.ends_a_value_of(unit);
        holds_all && !loses_actions
    }

    /// An impl with the type parameter `param` for a scope's context, whichever of its fields are set.
    pub fn in_any_state(
        &self,
        param: &TokenStream,
        trait_ref: &TokenStream,
        items: &TokenStream,
    ) -> TokenStream {
        let ident = &self.ident;
        let fields = self.held.len() + usize::from(self.keeps_actions());
        let slots =
            (0..fields).filter(|_| self.is_context()).map(|it| format_ident!("__Field{it}"));
        let slots = Vec::from_iter(slots);
        quote!(impl<#(#slots,)* #param> #trait_ref for #ident<#(#slots),*> { #items })
    }

    pub fn structure(&self, doc: &str) -> syn::ItemStruct {
        let vis = generated_all(&visibility::nested(&self.target.name.vis));
        let ident = &self.ident;
        let mut item: syn::ItemStruct = parse_quote!(#[doc = #doc] #vis struct #ident {});
        if let syn::Fields::Named(fields) = &mut item.fields {
            let blank: syn::Field = parse_quote!(name: ());
            fields.named.extend(self.held.iter().map(|it| syn::Field {
                ident: Some(field(it.key)),
                ty: it.ty.clone(),
                ..blank.clone()
            }));
            if self.keeps_actions() {
                fields.named.push(syn::Field {
                    ident: Some(actions_field()),
                    ty: actions_type(),
                    ..blank
                });
            }
        }
        item
    }

    /// Whether it holds the value, or the one that the value is a part of.
    pub fn has(&self, key: Key) -> bool {
        self.blueprint.solution.wholes[key].is_some_and(|whole| self.find(whole).is_some())
    }

    /// The views of what it holds that have a type to be found by. One that borrows has none, and
    /// neither has a trait object that lives only as long as the reference.
    pub fn views(&self) -> impl Iterator<Item = (Key, &'a Type)> {
        let blueprint = self.blueprint;
        let all = blueprint.constructors.iter().zip(&blueprint.graph.constructors).enumerate();
        all.filter_map(move |(index, (view, node))| {
            let mut lasting = view.owned.clone();
            types::bound_object(&mut lasting, "'static");
            let is_offered = view.lifecycle == Lifecycle::View
                && !view.borrows
                && crate::syntax::tokens::spelling(&lasting)
                    == crate::syntax::tokens::spelling(&view.owned)
                && blueprint.constructor_of(node.provides) == Some(index)
                && self.has(node.provides);
            is_offered.then_some((node.provides, &view.owned))
        })
    }

    /// Each type by which a value of its can be found, with the key of the value.
    pub fn lent(&self) -> Vec<(Key, Type)> {
        let plain = self
            .held
            .iter()
            .map(|it| (it.key, it.ty))
            .chain(self.views())
            .map(|(key, ty)| (key, ty.clone()));
        plain
            .chain(self.providers().filter_map(|(key, it)| Some((*key, it.key(self.krate)?))))
            .collect()
    }

    /// A scope with more values than a context can have can read them, but not take or set them.
    pub fn is_context(&self) -> bool {
        self.held.len() <= MAX_FIELDS
    }

    /// A scope's value as its field has it, in an expression or a pattern.
    pub fn wrap(&self, value: TokenStream) -> TokenStream {
        let krate = self.krate;
        if self.is_context() { quote!(#krate::contexts::Set(#value)) } else { value }
    }

    /// A scope's context, made of the locals.
    pub fn context(&self) -> TokenStream {
        let fields = self.held.iter().map(|it| field(it.key));
        let values = self.held.iter().map(|Held { local, .. }| self.wrap(quote!(#local)));
        let actions = self.keeps_actions().then(|| {
            let field = actions_field();
            let ty = actions_type();
            let list = self.wrap(quote!(#ty::none()));
            quote!(#field: #list)
        });
        quote!(Self { #(#fields: #values,)* #actions })
    }

    pub fn providers(&self) -> impl Iterator<Item = &'a (Key, Provider)> {
        self.blueprint.providers.iter().filter(|(key, _)| self.has(*key))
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
        views.into_iter().rfold(whole(at), |place, (view, parameter)| {
            let argument = lent(parameter, &place);
            quote!((*self::#view(#argument)))
        })
    }

    /// `Result<ty, Error>` and `Ok(value)`.
    pub fn fallibly(&self, ty: &TokenStream, value: &TokenStream) -> (TokenStream, TokenStream) {
        let error = self.error();
        (
            quote!(::core::result::Result<#ty, #error>),
            quote!(::core::result::Result::<_, #error>::Ok(#value)),
        )
    }

    pub fn error(&self) -> TokenStream {
        self.target
            .error
            .as_ref()
            .map_or_else(|| quote!(::core::convert::Infallible), |it| quote!(#it))
    }

    /// `body`, unless the blueprint has an error.
    pub fn body(&self, body: impl FnOnce() -> TokenStream) -> TokenStream {
        self.blueprint.fault.as_ref().map_or_else(body, syn::Error::to_compile_error)
    }
}
