//! Replacing a named type, such as `Self` or a parameter, wherever a piece of syntax uses it.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Ident, Type};

use super::visit_mut::{self, VisitMut};
use super::{tokens, types};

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

    /// `from::Item` to `<to as qualifier>::Item`, `to::Item` or `<to>::Item`.
    fn projection(&self, node: &mut syn::TypePath) {
        if node.path.segments.get(1).is_some_and(|item| self.except.contains(&item.ident)) {
            return;
        }
        if self.qualifier.is_none() && types::as_ident(self.to).is_some() {
            if let Some(first) = node.path.segments.first_mut() {
                self.rename(&mut first.ident);
            }
            return;
        }
        let mut path = match self.qualifier {
            Some(qualifier) => without_bindings(&qualifier.path),
            None => {
                syn::Path { leading_colon: Some(Default::default()), segments: Default::default() }
            }
        };
        let position = path.segments.len();
        path.segments.extend(node.path.segments.iter().skip(1).cloned());
        node.path = path;
        node.qself = Some(syn::QSelf {
            lt_token: Default::default(),
            ty: Box::new(self.to.clone()),
            position,
            as_token: (position > 0).then(Default::default),
            gt_token: Default::default(),
        });
    }

    /// Spells `<Self as Port>::Item` as `Self::Item`, which holds in any trait that has it.
    fn unqualify_exception(&self, node: &mut syn::TypePath) {
        if let Some(qself) = &node.qself
            && types::as_ident(&qself.ty) == Some(self.from)
            && node.path.segments.last().is_some_and(|item| self.except.contains(&item.ident))
        {
            let item = node.path.segments.pop();
            node.path = self.from.clone().into();
            node.path.segments.extend(item);
            node.qself = None;
        }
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
        self.unqualify_exception(node);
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
