//! Finding the names that a piece of syntax uses.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Ident, Lifetime, Type, TypeParamBound, WherePredicate};

pub use super::replace::{Replace, without_bindings};
use super::{tokens, types};

/// The first segments of the paths in some syntax, by how they are used, and its lifetimes.
#[derive(Default)]
pub struct Mentions {
    /// `D`
    pub bare: Vec<Ident>,
    /// `D::Item`
    pub projected: Vec<(Ident, Ident)>,
    /// `<D as Trait>::Item`
    pub qualified: Vec<(Ident, Ident)>,
    /// `use<D>`
    pub captured: Vec<Ident>,
    pub lifetimes: Vec<Lifetime>,
    pub impl_trait: bool,
    pub macro_call: bool,
}

impl Mentions {
    pub fn of_type(ty: &Type) -> Self {
        Self::of_types([ty])
    }

    pub fn of_types<'a>(types: impl IntoIterator<Item = &'a Type>) -> Self {
        let mut mentions = Self::default();
        for ty in types {
            mentions.visit_type(ty);
        }
        mentions
    }

    pub fn of_bound(bound: &TypeParamBound) -> Self {
        let mut mentions = Self::default();
        mentions.visit_type_param_bound(bound);
        mentions
    }

    pub fn of_predicates<'a>(predicates: impl IntoIterator<Item = &'a WherePredicate>) -> Self {
        let mut mentions = Self::default();
        for predicate in predicates {
            mentions.visit_where_predicate(predicate);
        }
        mentions
    }

    pub fn names(&self) -> impl Iterator<Item = &Ident> {
        let projections = self.projected.iter().chain(&self.qualified);
        self.bare.iter().chain(projections.map(|(base, _)| base))
    }

    pub fn has(&self, name: &Ident) -> bool {
        self.names().any(|ident| ident == name)
    }

    pub fn has_param(&self, param: &syn::GenericParam) -> bool {
        match param {
            syn::GenericParam::Lifetime(param) => self.lifetimes.contains(&param.lifetime),
            syn::GenericParam::Type(param) => self.has(&param.ident),
            syn::GenericParam::Const(param) => self.has(&param.ident),
        }
    }

    pub fn has_self(&self) -> bool {
        self.names().any(|ident| ident == "Self")
    }

    pub fn has_bare_self(&self) -> bool {
        self.bare.iter().any(|ident| ident == "Self")
    }

    /// The `Item`s of `Self::Item` and `<Self as Trait>::Item`.
    pub fn projections_of_self(&self) -> impl Iterator<Item = &Ident> {
        let projections = self.projected.iter().chain(&self.qualified);
        projections.filter(|(base, _)| base == "Self").map(|(_, item)| item)
    }

    /// In tokens that are not parsed, any word may be a name, so each counts as a mention.
    fn words(&mut self, tokens: TokenStream) {
        tokens::any_word(tokens, |ident, trees, at| {
            if tokens::is_punct(tokens::before(trees, at, 1), '\'') {
                self.lifetimes.push(Lifetime { apostrophe: ident.span(), ident: ident.clone() });
            } else if !(ident == "Self" && tokens::is_path_separator(trees, at + 1)) {
                self.bare.push(ident.clone());
            }
            false
        });
    }
}

impl Visit<'_> for Mentions {
    fn visit_type_path(&mut self, node: &syn::TypePath) {
        let base = node.qself.as_ref().and_then(|qself| types::as_ident(&qself.ty));
        match (base, node.path.segments.last()) {
            (Some(base), Some(item)) => {
                self.qualified.push((base.clone(), item.ident.clone()));
                for segment in &node.path.segments {
                    self.visit_path_segment(segment);
                }
            }
            _ => visit::visit_type_path(self, node),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let mut segments = path.segments.iter().map(|segment| &segment.ident);
        match (path.leading_colon, segments.next(), segments.next()) {
            (None, Some(first), None) => self.bare.push(first.clone()),
            (None, Some(first), Some(second)) => {
                self.projected.push((first.clone(), second.clone()))
            }
            _ => {}
        }
        visit::visit_path(self, path);
    }

    fn visit_lifetime(&mut self, lifetime: &Lifetime) {
        self.lifetimes.push(lifetime.clone());
    }

    fn visit_type_impl_trait(&mut self, node: &syn::TypeImplTrait) {
        self.impl_trait = true;
        visit::visit_type_impl_trait(self, node);
    }

    fn visit_captured_param(&mut self, param: &syn::CapturedParam) {
        match param {
            syn::CapturedParam::Ident(ident) => self.captured.push(ident.clone()),
            _ => visit::visit_captured_param(self, param),
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.macro_call = true;
        self.words(call.tokens.clone());
    }

    fn visit_expr(&mut self, expr: &syn::Expr) {
        self.words(expr.to_token_stream());
    }
}

/// The `Item<..>` of `Self::Item<..>` or `<Self as Trait>::Item<..>`.
pub fn projection_of_self(node: &syn::TypePath) -> Option<&syn::PathSegment> {
    let is_on_self = match &node.qself {
        Some(qself) => types::is_self(&qself.ty),
        None => node.path.segments.len() == 2 && node.path.segments.first()?.ident == "Self",
    };
    node.path.segments.last().filter(|_| is_on_self)
}

/// Collects each path that is a [`projection_of_self`].
#[derive(Default)]
pub struct SelfProjections<'a>(pub Vec<&'a syn::TypePath>);

impl<'a> Visit<'a> for SelfProjections<'a> {
    only_types!();

    fn visit_type_path(&mut self, node: &'a syn::TypePath) {
        if projection_of_self(node).is_some() {
            self.0.push(node);
        }
        visit::visit_type_path(self, node);
    }
}

/// Whether `Self` is an argument of a type or trait in `types` that may have bounds of its own.
pub fn has_self_in_bounded_type<'a>(types: impl IntoIterator<Item = &'a Type>) -> bool {
    struct Finder {
        found: bool,
    }
    impl Visit<'_> for Finder {
        only_types!();

        fn visit_path_segment(&mut self, segment: &syn::PathSegment) {
            self.found |= !types::is_lifetime_free(&segment.ident)
                && Mentions::of_types(types::type_arguments(segment)).has_self();
            visit::visit_path_segment(self, segment);
        }

        fn visit_qself(&mut self, qself: &syn::QSelf) {
            self.found |= !types::is_self(&qself.ty) && Mentions::of_type(&qself.ty).has_self();
            visit::visit_qself(self, qself);
        }
    }
    let mut finder = Finder { found: false };
    for ty in types {
        finder.visit_type(ty);
    }
    finder.found
}

/// Whether `ty` has a `&'static` of something that holds a `Self`.
pub fn has_self_behind_static(ty: &Type) -> bool {
    struct Finder {
        found: bool,
    }
    impl Visit<'_> for Finder {
        only_types!();

        fn visit_type_reference(&mut self, reference: &syn::TypeReference) {
            let is_static = reference.lifetime.as_ref().is_some_and(|it| it.ident == "static");
            self.found |= is_static && Mentions::of_type(&reference.elem).has_bare_self();
            visit::visit_type_reference(self, reference);
        }
    }
    let mut finder = Finder { found: false };
    finder.visit_type(ty);
    finder.found
}
