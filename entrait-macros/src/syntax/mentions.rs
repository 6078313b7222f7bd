//! Finding and replacing the names that a piece of syntax uses.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Ident, Lifetime, Type, TypeParamBound, WherePredicate};

use super::visit_mut::{self, VisitMut};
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

    /// Takes every word of tokens that are not parsed for a mention.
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

    pub fn has_param(&self, param: &syn::GenericParam) -> bool {
        match param {
            syn::GenericParam::Lifetime(param) => self.lifetimes.contains(&param.lifetime),
            syn::GenericParam::Type(param) => self.has(&param.ident),
            syn::GenericParam::Const(param) => self.has(&param.ident),
        }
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

/// Replaces the type `from` by `to`.
pub struct Replace<'a> {
    pub from: &'a Ident,
    pub to: &'a Type,
    /// Makes `from::Item` into `<to as qualifier>::Item`. Without one, `to` must be a name.
    pub qualifier: Option<&'a syn::TraitBound>,
    /// The `Item`s for which `from::Item` stays as it is.
    pub except: &'a [Ident],
}

impl<'a> Replace<'a> {
    pub fn new(from: &'a Ident, to: &'a Type) -> Self {
        Self { from, to, qualifier: None, except: &[] }
    }

    fn rename(&self, ident: &mut Ident) {
        if let Some(to) = types::as_ident(self.to).filter(|_| ident == self.from) {
            let span = ident.span();
            *ident = to.clone();
            ident.set_span(tokens::near(span));
        }
    }

    /// `from::Item`
    fn projection(&self, node: &mut syn::TypePath) {
        let mut rest = node.path.segments.iter().skip(1).cloned().peekable();
        if rest.peek().is_some_and(|item| self.except.contains(&item.ident)) {
            return;
        }
        let mut path = match self.qualifier {
            Some(qualifier) => without_bindings(&qualifier.path),
            None if types::as_ident(self.to).is_some() => {
                drop(rest);
                if let Some(first) = node.path.segments.first_mut() {
                    self.rename(&mut first.ident);
                }
                return;
            }
            None => {
                syn::Path { leading_colon: Some(Default::default()), segments: Default::default() }
            }
        };
        let position = path.segments.len();
        path.segments.extend(rest);
        node.path = path;
        node.qself = Some(syn::QSelf {
            lt_token: Default::default(),
            ty: Box::new(self.to.clone()),
            position,
            as_token: (position > 0).then(Default::default),
            gt_token: Default::default(),
        });
    }

    fn tokens(&self, tokens: TokenStream) -> TokenStream {
        let mut replaced = TokenStream::new();
        for tree in tokens {
            match tree {
                TokenTree::Ident(ident) if ident == *self.from => self.to.to_tokens(&mut replaced),
                TokenTree::Group(group) => {
                    tokens::refill(&group, self.tokens(group.stream())).to_tokens(&mut replaced);
                }
                other => other.to_tokens(&mut replaced),
            }
        }
        replaced
    }
}

impl VisitMut for Replace<'_> {
    fn visit_type_reference_mut(&mut self, node: &mut syn::TypeReference) {
        visit_mut::visit_type_reference_mut(self, node);
        types::keep_together(&mut node.elem);
    }

    fn visit_type_ptr_mut(&mut self, node: &mut syn::TypePtr) {
        visit_mut::visit_type_ptr_mut(self, node);
        types::keep_together(&mut node.elem);
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        let Type::Path(node) = ty else { return visit_mut::visit_type_mut(self, ty) };
        if let Some(qself) = &node.qself
            && types::as_ident(&qself.ty) == Some(self.from)
            && node.path.segments.last().is_some_and(|item| self.except.contains(&item.ident))
        {
            // `<Self as Port>::Item` is spelt `Self::Item`, which holds in any trait that has it.
            let item = node.path.segments.pop();
            node.path = self.from.clone().into();
            node.path.segments.extend(item);
            node.qself = None;
        }
        visit_mut::visit_type_path_mut(self, node);
        let starts_with_from = node.qself.is_none()
            && node.path.leading_colon.is_none()
            && node.path.segments.first().is_some_and(|first| first.ident == *self.from);
        match node.path.segments.len() {
            1 if starts_with_from => *ty = self.to.clone(),
            _ if starts_with_from => self.projection(node),
            _ => {}
        }
    }

    fn visit_captured_param_mut(&mut self, param: &mut syn::CapturedParam) {
        if let syn::CapturedParam::Ident(ident) = param {
            self.rename(ident);
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.tokens(std::mem::take(&mut call.tokens));
    }
}

/// `Source<u8>` for `Source<u8, Item = X>`.
pub fn without_bindings(path: &syn::Path) -> syn::Path {
    use syn::GenericArgument::{Const, Lifetime, Type};
    let mut path = path.clone();
    if let Some(last) = path.segments.last_mut()
        && let syn::PathArguments::AngleBracketed(angled) = &mut last.arguments
    {
        let arguments = std::mem::take(&mut angled.args).into_iter();
        angled.args =
            arguments.filter(|it| matches!(it, Lifetime(_) | Type(_) | Const(_))).collect();
    }
    path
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
        self.0.extend(projection_of_self(node).map(|_| node));
        visit::visit_type_path(self, node);
    }
}

/// Whether `Self` is an argument of a type or trait in `ty` that may have bounds of its own.
pub fn has_self_in_bounded_type<'a>(types: impl IntoIterator<Item = &'a Type>) -> bool {
    struct Finder(bool);
    impl Visit<'_> for Finder {
        only_types!();

        fn visit_path_segment(&mut self, segment: &syn::PathSegment) {
            self.0 |= !types::is_lifetime_free(&segment.ident)
                && Mentions::of_types(types::type_arguments(segment)).has_self();
            visit::visit_path_segment(self, segment);
        }

        fn visit_qself(&mut self, qself: &syn::QSelf) {
            self.0 |= !types::is_self(&qself.ty) && Mentions::of_type(&qself.ty).has_self();
            visit::visit_qself(self, qself);
        }
    }
    let mut finder = Finder(false);
    for ty in types {
        finder.visit_type(ty);
    }
    finder.0
}

/// Whether `ty` has a `&'static` of something that holds a `Self`.
pub fn has_self_behind_static(ty: &Type) -> bool {
    struct Finder(bool);
    impl Visit<'_> for Finder {
        only_types!();

        fn visit_type_reference(&mut self, reference: &syn::TypeReference) {
            let is_static = reference.lifetime.as_ref().is_some_and(|it| it.ident == "static");
            self.0 |= is_static && Mentions::of_type(&reference.elem).has_bare_self();
            visit::visit_type_reference(self, reference);
        }
    }
    let mut finder = Finder(false);
    finder.visit_type(ty);
    finder.0
}
