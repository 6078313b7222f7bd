//! Generics in one spelling: parameters without bounds, and every bound as a predicate.

use std::mem::take;

use syn::visit::Visit;
use syn::{GenericParam, Ident, Lifetime, TypeParamBound, WherePredicate};

use super::mentions::Mentions;
use super::types;

#[derive(Clone, Default)]
pub struct Generics {
    pub params: Vec<GenericParam>,
    pub predicates: Vec<WherePredicate>,
}

impl Generics {
    pub fn new(written: &syn::Generics) -> Self {
        let mut generics = Self::default();
        for mut param in written.params.iter().cloned() {
            match &mut param {
                GenericParam::Lifetime(param) => {
                    param.attrs.clear();
                    if let Some(colon_token) = param.colon_token.take() {
                        generics.predicates.push(WherePredicate::Lifetime(
                            syn::PredicateLifetime {
                                attrs: Vec::new(),
                                lifetime: param.lifetime.clone(),
                                colon_token,
                                bounds: take(&mut param.bounds),
                            },
                        ));
                    }
                }
                GenericParam::Type(param) => {
                    param.attrs.clear();
                    if param.colon_token.take().is_some() {
                        let ty = types::from_ident(param.ident.clone());
                        generics.predicates.push(types::predicate(ty, take(&mut param.bounds)));
                    }
                }
                GenericParam::Const(param) => param.attrs.clear(),
            }
            generics.params.push(param);
        }
        if let Some(clause) = &written.where_clause {
            generics.predicates.extend(clause.predicates.iter().cloned());
        }
        generics
    }

    pub fn lifetimes(&self) -> impl Iterator<Item = &Lifetime> {
        self.params.iter().filter_map(|param| match param {
            GenericParam::Lifetime(param) => Some(&param.lifetime),
            _ => None,
        })
    }

    /// The type and const parameters.
    pub fn names(&self) -> impl Iterator<Item = &Ident> {
        self.params.iter().filter_map(name)
    }

    pub fn types(&self) -> impl Iterator<Item = &Ident> {
        self.params.iter().filter(|param| matches!(param, GenericParam::Type(_))).filter_map(name)
    }

    pub fn has_type(&self, ident: &Ident) -> bool {
        self.types().any(|param| param == ident)
    }

    pub fn is_mentioned(&self, mentions: &Mentions) -> bool {
        self.params.iter().any(|param| mentions.has_param(param))
    }

    /// Declares a lifetime of ours, under a name that starts with `stem` and is still free.
    pub fn fresh_lifetime(&mut self, stem: &str) -> Lifetime {
        let mut lifetime = types::lifetime(&format!("'__{stem}"));
        for number in 1.. {
            if !self.lifetimes().any(|taken| *taken == lifetime) {
                break;
            }
            lifetime = types::lifetime(&format!("'__{stem}{number}"));
        }
        self.declare(GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
        lifetime
    }

    /// Adds a parameter as the last of its kind. Lifetimes come first.
    pub fn declare(&mut self, param: GenericParam) {
        let place =
            if name(&param).is_none() { self.lifetimes().count() } else { self.params.len() };
        self.params.insert(place, param);
    }

    /// The bounds on the type that is called `name`.
    pub fn bounds_on(&self, name: &Ident) -> Vec<&TypeParamBound> {
        let mut bounds = Vec::new();
        for predicate in &self.predicates {
            if let Some(predicate) = on(predicate, name) {
                bounds.extend(&predicate.bounds);
            }
        }
        bounds
    }

    /// Whether the type that is called `name` is bound by the trait that is called `bound`.
    pub fn has_bound(&self, name: &Ident, bound: &str) -> bool {
        self.bounds_on(name).iter().any(|it| types::bound_is(it, &[bound]))
    }

    /// `T: 'static` for each type parameter.
    pub fn static_bounds(&self) -> Vec<WherePredicate> {
        let bound = || TypeParamBound::Lifetime(types::lifetime("'static"));
        self.types()
            .map(|name| types::predicate(types::from_ident(name.clone()), [bound()]))
            .collect()
    }

    /// Removes the bounds on the type that is called `name`.
    pub fn take_bounds_on(&mut self, name: &Ident) -> Vec<TypeParamBound> {
        let mut bounds = Vec::new();
        self.predicates.retain(|predicate| {
            on(predicate, name).map(|predicate| bounds.extend(bounds_of(predicate))).is_none()
        });
        bounds
    }

    /// Moves out the parameters that `test` picks, and the bounds that need none of the rest.
    pub fn split_off(&mut self, test: impl Fn(&GenericParam) -> bool) -> Self {
        let (params, staying): (Vec<_>, _) = take(&mut self.params).into_iter().partition(test);
        self.params = staying;
        if self.predicates.is_empty() {
            return Self { params, predicates: Vec::new() };
        }
        let singles = singles(take(&mut self.predicates));
        let mentions: Vec<_> = singles.iter().map(|it| Mentions::of_predicates([it])).collect();
        // `S::IntoIter` means something only beside the bound on `S` that defines it.
        let mut anchored = Mentions::default();
        for (single, mentions) in singles.iter().zip(&mentions) {
            if let WherePredicate::Type(single) = single
                && single.bounds.iter().any(|it| types::bound_name(it).is_some())
                && self.is_mentioned(mentions)
            {
                anchored.visit_type(&single.bounded_ty);
            }
        }
        let mut predicates = Vec::new();
        for (single, mentions) in singles.into_iter().zip(mentions) {
            let mut projections = mentions.projected.iter().chain(&mentions.qualified);
            let is_anchored =
                |base| params.iter().any(|it| name(it) == Some(base)) && anchored.has(base);
            if self.is_mentioned(&mentions) || projections.any(|(base, _)| is_anchored(base)) {
                self.predicates.push(single);
            } else {
                predicates.push(single);
            }
        }
        Self { params, predicates }
    }

    /// Adds `other`. A parameter that both have counts once.
    pub fn merge(&mut self, other: Self) {
        for param in other.params {
            let is_known = match &param {
                GenericParam::Lifetime(new) => self.lifetimes().any(|known| *known == new.lifetime),
                new => self.names().any(|known| Some(known) == name(new)),
            };
            if !is_known {
                self.declare(param);
            }
        }

        self.predicates.extend(other.predicates);
    }
}

/// The name of a type or const parameter.
pub fn name(param: &GenericParam) -> Option<&Ident> {
    match param {
        GenericParam::Lifetime(_) => None,
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
    }
}

fn on<'a>(predicate: &'a WherePredicate, name: &Ident) -> Option<&'a syn::PredicateType> {
    match predicate {
        WherePredicate::Type(it) if types::as_ident(&it.bounded_ty) == Some(name) => Some(it),
        _ => None,
    }
}

/// A predicate's bounds, each with the predicate's `for<..>`.
fn bounds_of(predicate: &syn::PredicateType) -> impl Iterator<Item = TypeParamBound> {
    predicate.bounds.iter().cloned().map(|mut bound| {
        if let TypeParamBound::Trait(bound) = &mut bound
            && bound.lifetimes.is_none()
        {
            bound.lifetimes.clone_from(&predicate.lifetimes);
        }
        bound
    })
}

/// One predicate for each bound, since the bounds of a type may belong in different places.
pub fn singles(predicates: Vec<WherePredicate>) -> Vec<WherePredicate> {
    let mut singles = Vec::new();
    for predicate in predicates {
        let WherePredicate::Type(mut predicate) = predicate else {
            singles.push(predicate);
            continue;
        };
        for bound in take(&mut predicate.bounds) {
            let mut single = predicate.clone();
            single.bounds.push(bound);
            singles.push(WherePredicate::Type(single));
        }
    }
    singles
}

/// A parameter as an argument: `'a`, `T` or `N`.
pub fn argument(param: &GenericParam) -> proc_macro2::TokenStream {
    match param {
        GenericParam::Lifetime(param) => quote::ToTokens::to_token_stream(&param.lifetime),
        other => quote::ToTokens::to_token_stream(&name(other)),
    }
}
