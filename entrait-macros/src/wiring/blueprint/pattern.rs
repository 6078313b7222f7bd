//! Matches the type that a generic hook takes with those that constructors provide.
//!
//! As everywhere in a blueprint, types count as they are written, lifetimes aside. A type that has
//! fewer arguments than the pattern leaves them to their defaults, which only parameters match.

use syn::{GenericArgument, Ident, PathArguments, PathSegment, Type};

use super::keys::is_same;
use crate::syntax::tokens::spelling;
use crate::syntax::types;
use crate::syntax::visit_mut::{self, VisitMut};

/// What each parameter stands for in one match. `None` is a default that was left out.
pub struct Match<'a> {
    params: &'a [Ident],
    found: Vec<(&'a Ident, Option<GenericArgument>)>,
}

impl<'a> Match<'a> {
    pub fn new(params: &'a [Ident], pattern: &Type, ty: &Type) -> Option<Self> {
        let mut this = Self { params, found: Vec::new() };
        this.types(pattern, ty).then_some(this)
    }

    /// `ty` with the parameters filled in, and without those that were left out.
    pub fn apply(&mut self, ty: &mut Type) {
        self.visit_type_mut(ty);
    }

    fn param(&self, pattern: &Type) -> Option<&'a Ident> {
        let name = types::as_ident(pattern)?;
        self.params.iter().find(|it| *it == name)
    }

    fn value_of(&self, pattern: &Type) -> Option<&Option<GenericArgument>> {
        let param = self.param(pattern)?;
        self.found.iter().find(|(it, _)| *it == param).map(|(_, value)| value)
    }

    /// False if `pattern` is no parameter, or already stands for something else.
    fn bind(&mut self, pattern: &Type, value: Option<GenericArgument>) -> bool {
        let Some(param) = self.param(pattern) else { return false };
        if let Some(earlier) = self.value_of(pattern) {
            return spelling(earlier) == spelling(&value);
        }
        self.found.push((param, value));
        true
    }

    fn types(&mut self, pattern: &Type, ty: &Type) -> bool {
        if self.param(pattern).is_some() {
            return self.bind(pattern, Some(GenericArgument::Type(ty.clone())));
        }
        match (types::peel(pattern), types::peel(ty)) {
            (Type::Path(pattern), Type::Path(ty)) if pattern.qself.is_none() => {
                let patterns = &pattern.path.segments;
                let segments = &ty.path.segments;
                patterns.len() == segments.len()
                    && patterns.iter().zip(segments).all(|(it, ty)| self.segments(it, ty))
            }
            (Type::Tuple(pattern), Type::Tuple(ty)) => {
                pattern.elems.len() == ty.elems.len()
                    && pattern.elems.iter().zip(&ty.elems).all(|(it, ty)| self.types(it, ty))
            }
            (Type::Reference(pattern), Type::Reference(ty)) => {
                pattern.mutability.is_some() == ty.mutability.is_some()
                    && self.types(&pattern.elem, &ty.elem)
            }
            (Type::Slice(pattern), Type::Slice(ty)) => self.types(&pattern.elem, &ty.elem),
            (Type::Array(pattern), Type::Array(ty)) => {
                spelling(&pattern.len) == spelling(&ty.len) && self.types(&pattern.elem, &ty.elem)
            }
            (pattern, ty) => is_same(pattern, ty),
        }
    }

    fn segments(&mut self, pattern: &PathSegment, segment: &PathSegment) -> bool {
        let patterns = without_lifetimes(pattern);
        let arguments = without_lifetimes(segment);
        if pattern.ident != segment.ident || arguments.len() > patterns.len() {
            return false;
        }
        let mut arguments = arguments.into_iter();
        patterns.into_iter().all(|pattern| match (pattern, arguments.next()) {
            (GenericArgument::Type(pattern), Some(GenericArgument::Type(ty))) => {
                self.types(pattern, ty)
            }
            (GenericArgument::Type(pattern), other) => self.bind(pattern, other.cloned()),
            (pattern, other) => spelling(pattern) == spelling(&other),
        })
    }

    fn is_left_out(&self, argument: &GenericArgument) -> bool {
        matches!(argument, GenericArgument::Type(ty) if matches!(self.value_of(ty), Some(None)))
    }
}

fn without_lifetimes(segment: &PathSegment) -> Vec<&GenericArgument> {
    let mut arguments = types::arguments(segment);
    arguments.retain(|it| !matches!(it, GenericArgument::Lifetime(_)));
    arguments
}

impl VisitMut for Match<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match self.value_of(ty) {
            Some(Some(GenericArgument::Type(value))) => *ty = value.clone(),
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut GenericArgument) {
        if let GenericArgument::Type(ty) = &*argument
            && let Some(Some(value)) = self.value_of(ty)
        {
            *argument = value.clone();
        } else {
            visit_mut::visit_generic_argument_mut(self, argument);
        }
    }

    fn visit_type_path_mut(&mut self, node: &mut syn::TypePath) {
        for segment in &mut node.path.segments {
            let PathArguments::AngleBracketed(angled) = &mut segment.arguments else { continue };
            let mut kept = Vec::from_iter(std::mem::take(&mut angled.args));
            while kept.pop_if(|last| self.is_left_out(last)).is_some() {}
            angled.args = kept.into_iter().collect();
            if angled.args.is_empty() {
                segment.arguments = PathArguments::None;
            }
        }
        visit_mut::visit_type_path_mut(self, node);
    }
}
