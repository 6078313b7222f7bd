//! Associated types that the deps have from some other trait: `Self::Fault`, or `D::Fault`.
//!
//! A macro cannot tell which trait that is, and `Impl<T>::Fault` does not resolve. `S::Fault` does,
//! where `S` is a type parameter with the same bounds. So an alias leaves it to the compiler:
//!
//! ```text
//! type __Lamp_Fault<S: Lamp> = S::Fault;
//! fn lit(deps: &Impl<T>) -> __Lamp_Fault<Impl<T>> where Impl<T>: Device;
//! ```

use proc_macro2::Span;
use syn::visit::Visit;
use syn::{GenericArgument, Ident, PathSegment, Type, TypeParamBound, WherePredicate};

use crate::model::{Method, Model};
use crate::syntax::mentions::{Mentions, SelfProjections};
use crate::syntax::{generics, tokens, types};

/// An inherited type, as one signature has it.
pub struct Alias<'a> {
    pub name: Ident,
    pub item: &'a PathSegment,
    /// Where it may come from, apart from the model's own trait.
    pub bounds: Vec<TypeParamBound>,
}

impl<'a> Alias<'a> {
    /// `None` unless `node` is `Self::Item`, for an item that the trait does not declare.
    pub fn new(model: &Model, method: Option<&Method>, node: &'a syn::TypePath) -> Option<Self> {
        let item = crate::syntax::mentions::projection_of_self(node)?;
        if node.qself.is_some() || model.declares_type(&item.ident) {
            return None;
        }
        let bounds = method.map(bounds_of).unwrap_or_default();
        let owner = method.filter(|_| !bounds.is_empty()).map(|it| tokens::plain(&it.sig.ident));
        let port = &model.def.ident;
        let owner = owner.unwrap_or_default();
        let name = Ident::new(
            &format!("__{port}_{owner}_{}", item.ident).replace("r#", ""),
            Span::call_site(),
        );
        Some(Self { name, item, bounds })
    }

    /// The alias with its arguments: lifetimes, `Self`, the trait's parameters, the item's own.
    pub fn applied(&self, model: &Model) -> Type {
        let (lifetimes, others): (Vec<_>, Vec<_>) = types::arguments(self.item)
            .into_iter()
            .cloned()
            .partition(|it| matches!(it, GenericArgument::Lifetime(_)));
        let outer = &model.def.generics;
        let names = [types::self_ident()].into_iter().chain(outer.names().cloned());
        let mut path = syn::Path::from(self.name.clone());
        let arguments =
            (outer.lifetimes().cloned().map(GenericArgument::Lifetime).chain(lifetimes))
                .chain(names.map(|it| GenericArgument::Type(types::from_ident(it))))
                .chain(others);
        for argument in arguments {
            types::push_argument(&mut path, argument);
        }
        types::from_path(path)
    }
}

/// The bounds that a method puts on its deps, as far as they can be said outside it.
fn bounds_of(method: &Method) -> Vec<TypeParamBound> {
    let own = &method.sig.generics;
    let this = types::self_ident();
    let needs = method.function().map_or(&[][..], |it| &it.needs);
    let is_general = |it: &&TypeParamBound| !own.is_mentioned(&Mentions::of_bound(it));
    needs
        .iter()
        .chain(own.bounds_on(&this))
        .filter(|it| types::may_have_types(it) && is_general(it))
        .cloned()
        .collect()
}

/// The aliases that a port or an adapter needs, each once.
pub fn aliases(model: &Model) -> Vec<Alias<'_>> {
    let mut outside = in_associated_items(model);
    for predicate in &model.def.generics.predicates {
        outside.visit_where_predicate(predicate);
    }
    for bound in &model.def.supertraits {
        outside.visit_type_param_bound(bound);
    }
    let places = model.methods.iter().map(|it| (Some(it), in_method(it))).chain([(None, outside)]);
    let mut aliases: Vec<Alias> = Vec::new();
    for (method, found) in places {
        for alias in found.0.into_iter().filter_map(|node| Alias::new(model, method, node)) {
            if aliases.iter().all(|known| known.name != alias.name) {
                aliases.push(alias);
            }
        }
    }
    aliases
}

/// The inherited types that a leaf passes between `T` and `Impl<T>`, which must agree on them.
pub fn forwarded(model: &Model) -> Vec<&syn::TypePath> {
    let mut found = in_associated_items(model).0;
    for method in model.methods.iter().filter(|it| !it.keeps_default()) {
        found.extend(in_method(method).0);
    }
    let mut seen = std::collections::HashSet::new();
    found.retain(|node| {
        let is_own = node.path.segments.last().is_some_and(|it| model.declares_type(&it.ident));
        !is_own && seen.insert(tokens::spelling(node))
    });
    found
}

/// What makes the types of a port's signature well formed, if they may depend on it: the
/// supertraits, and the trait's own predicates on `Self`.
pub fn premises(model: &Model) -> Vec<WherePredicate> {
    let def = &model.def;
    let mut premises = generics::singles(def.generics.predicates.clone());
    premises.retain(|it| Mentions::of_predicates([it]).has_self());
    if !def.supertraits.is_empty() {
        premises.insert(0, types::predicate(types::self_type(), def.supertraits.clone()));
    }
    premises
}

pub fn in_method(method: &Method) -> SelfProjections<'_> {
    let sig = &method.sig;
    let mut found = SelfProjections::default();
    for ty in sig.arg_types().chain(&sig.output) {
        found.visit_type(ty);
    }
    for predicate in &sig.generics.predicates {
        found.visit_where_predicate(predicate);
    }
    if let Some(function) = method.function() {
        function
            .conditions
            .iter()
            .chain(&method.held)
            .for_each(|it| found.visit_where_predicate(it));
        for bound in &function.needs {
            found.visit_type_param_bound(bound);
        }
    }
    found
}

fn in_associated_items(model: &Model) -> SelfProjections<'_> {
    let mut found = SelfProjections::default();
    if !model.is_adapter() {
        for item in &model.types {
            found.visit_trait_item_type(&item.written);
        }
        for item in &model.consts {
            found.visit_type(&item.written.ty);
        }
    }
    found
}
