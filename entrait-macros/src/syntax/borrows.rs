//! Finding and replacing the lifetimes of a type, written or elided.

use syn::visit::{self, Visit};
use syn::{Lifetime, Type};

use super::generics::Generics;
use super::types;
use super::visit_mut::{self, VisitMut};

/// The lifetimes of a type, as elision sees them. Those that `fn(..)` and `Fn(..)` elide are their
/// own and do not count.
#[derive(Default)]
pub struct Borrows {
    /// Written as `&` or `'_`.
    pub elided: usize,
    /// With `'static`.
    pub named: Vec<Lifetime>,
    /// Some path may have a lifetime parameter that is not written.
    pub may_hide: bool,
    binders: usize,
}

impl Borrows {
    pub fn of<'a>(types: impl IntoIterator<Item = &'a Type>) -> Self {
        let mut borrows = Self::default();
        for ty in types {
            borrows.visit_type(ty);
        }
        borrows
    }

    /// Whether a lifetime shows, `'static` included.
    pub fn is_visible(&self) -> bool {
        self.elided > 0 || !self.named.is_empty()
    }

    /// The named lifetimes other than `'static`.
    pub fn variables(&self) -> impl Iterator<Item = &Lifetime> {
        self.named.iter().filter(|lifetime| lifetime.ident != "static")
    }

    /// Whether a lifetime other than `'static` shows.
    pub fn is_borrowed(&self) -> bool {
        self.elided > 0 || self.variables().next().is_some()
    }

    fn within_binder(&mut self, visit: impl FnOnce(&mut Self)) {
        self.binders += 1;
        visit(self);
        self.binders -= 1;
    }
}

impl Visit<'_> for Borrows {
    fn visit_type_reference(&mut self, reference: &syn::TypeReference) {
        self.elided += usize::from(reference.lifetime.is_none() && self.binders == 0);
        visit::visit_type_reference(self, reference);
    }

    fn visit_lifetime(&mut self, lifetime: &Lifetime) {
        if lifetime.ident != "_" {
            self.named.push(lifetime.clone());
        } else if self.binders == 0 {
            self.elided += 1;
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        const TRAITS: &[&str] =
            &["Self", "Send", "Sync", "Fn", "FnMut", "FnOnce", "Iterator", "Future"];
        if self.binders == 0
            && let Some(first) = path.segments.first()
            && let Some(last) = path.segments.last()
        {
            self.may_hide |= !types::is_lifetime_free(&last.ident)
                && first.ident != "Self"
                && !TRAITS.iter().any(|name| last.ident == name)
                && types::lifetime_arguments(last).is_empty();
        }
        visit::visit_path(self, path);
    }

    fn visit_type_fn_ptr(&mut self, node: &syn::TypeFnPtr) {
        self.within_binder(|this| visit::visit_type_fn_ptr(this, node));
    }

    fn visit_parenthesized_generic_arguments(&mut self, node: &syn::ParenthesizedGenericArguments) {
        self.within_binder(|this| visit::visit_parenthesized_generic_arguments(this, node));
    }

    only_types!();
}

/// Offers each lifetime to a closure: `None` for an elided one. `Some` in return replaces it.
struct Rewrite<F> {
    replace: F,
    binders: usize,
}

impl<F: FnMut(Option<&Lifetime>) -> Option<Lifetime>> VisitMut for Rewrite<F> {
    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        match &mut reference.lifetime {
            Some(lifetime) => self.visit_lifetime_mut(lifetime),
            None if self.binders == 0 => reference.lifetime = (self.replace)(None),
            None => {}
        }
        self.visit_type_mut(&mut reference.elem);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        let is_named = lifetime.ident != "_";
        if (is_named || self.binders == 0)
            && let Some(new) = (self.replace)(is_named.then_some(lifetime))
        {
            *lifetime = new;
        }
    }

    fn visit_type_fn_ptr_mut(&mut self, node: &mut syn::TypeFnPtr) {
        self.binders += 1;
        visit_mut::visit_type_fn_ptr_mut(self, node);
        self.binders -= 1;
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        node: &mut syn::ParenthesizedGenericArguments,
    ) {
        self.binders += 1;
        visit_mut::visit_parenthesized_generic_arguments_mut(self, node);
        self.binders -= 1;
    }
}

pub fn rewriter(replace: impl FnMut(Option<&Lifetime>) -> Option<Lifetime>) -> impl VisitMut {
    Rewrite { replace, binders: 0 }
}

/// Writes `lifetime` wherever one is visibly elided.
pub fn fill(ty: &mut Type, lifetime: &Lifetime) {
    rewriter(|written| written.is_none().then(|| lifetime.clone())).visit_type_mut(ty);
}

/// Gives each elided lifetime a name of its own, declared in `generics`.
pub fn namer(generics: &mut Generics) -> impl VisitMut {
    rewriter(|written| written.is_none().then(|| generics.fresh_lifetime("a")))
}
