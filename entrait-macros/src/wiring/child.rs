//! What makes a struct a context for the scopes of one app.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Lifetime, Type};

use super::fields::{Holder, Key};
use super::twins::Twins;
use crate::syntax::{borrows, types};

pub struct Child<'a> {
    holder: &'a Holder<'a>,
    /// With a name for each lifetime.
    parent: Type,
    /// Those of the parent that the context does not declare.
    lifetimes: Vec<Lifetime>,
}

impl<'a> Child<'a> {
    pub fn new(holder: &'a Holder<'a>, parent: &Type) -> Self {
        let (mut parent, mut lifetimes) = (parent.clone(), Vec::new());
        let declare = |written: Option<&Lifetime>| {
            let fresh = || types::lifetime(&format!("'__parent{}", lifetimes.len()));
            let lifetime = written.cloned().unwrap_or_else(fresh);
            let is_known = holder.generics.lifetimes().chain(&lifetimes).any(|it| *it == lifetime);
            if !is_known && lifetime.ident != "static" {
                lifetimes.push(lifetime.clone());
            }
            Some(lifetime)
        };
        borrows::rewriter(declare).visit_type_mut(&mut parent);
        Self { holder, parent, lifetimes }
    }

    /// An impl for the context, with the further type parameter `__Any` if `is_generic`.
    fn implement(
        &self,
        is_generic: bool,
        trait_ref: &TokenStream,
        predicate: TokenStream,
        items: &TokenStream,
        about: &Type,
    ) -> TokenStream {
        let mut params: Vec<_> = self.lifetimes.iter().map(ToTokens::to_token_stream).collect();
        params.extend(is_generic.then(|| quote!(__Any)));
        self.holder.implement(&params, trait_ref, Some(predicate), items, about.span())
    }

    /// `keys` are the context's own, and `full` is its type with all of them set.
    pub fn expand(&self, keys: &[Key], twins: &Twins, full: &TokenStream) -> TokenStream {
        let (krate, parent) = (self.holder.krate, &self.parent);
        let private = quote!(#krate::__private);
        let mut impls =
            self.implement(false, &quote!(#private::ChildOf<#parent>), quote!(), &quote!(), parent);
        for (how, param) in [
            (quote!(ByClone), quote!(#krate::Param<__Any>)),
            (quote!(ByRef), quote!(#krate::ParamRef<__Any>, __Any: ?::core::marker::Sized)),
            (quote!(ByMaybeRef), quote!(#krate::ParamMaybeRef<__Any>)),
            (quote!(ByPlace), quote!(#private::Holds<__Any>)),
        ] {
            let (locate, place) = (
                quote!(#private::Locate<#parent, __Any, #private::#how>),
                quote!(type Place = #private::InApp;),
            );
            impls.extend(self.implement(true, &locate, quote!(#parent: #param), &place, parent));
        }
        impls.extend(
            keys.iter().zip(&twins.guards).map(|(key, guard)| self.has_own(&key.ty, guard)),
        );
        impls.extend(self.enters(full));
        impls
    }

    /// Tells a scope that this context has the `ty`.
    pub fn has_own(&self, ty: &Type, guard: &TokenStream) -> TokenStream {
        let (krate, parent) = (self.holder.krate, &self.parent);
        let locate = quote!(#krate::__private::Locate<#parent, #ty, __Any>);
        self.implement(
            true,
            &locate,
            guard.clone(),
            &quote!(type Place = #krate::__private::InContext;),
            ty,
        )
    }

    /// The scope that `assert_wired!` checks.
    fn enters(&self, full: &TokenStream) -> TokenStream {
        let (krate, mut parent) = (self.holder.krate, self.parent.clone());
        let is_ours = |it: &&Lifetime| self.lifetimes.contains(it);
        borrows::rewriter(|it| it.filter(is_ours).map(|_| types::lifetime("'static")))
            .visit_type_mut(&mut parent);
        let scope =
            quote!(#krate::Impl<#krate::Scope<#krate::contexts::Static<#parent>, #parent, #full>>);
        self.holder.implement(
            &[quote!(__Deps)],
            &quote!(#krate::__private::Enters),
            Some(quote!(#parent: 'static, #scope: #krate::__private::Itself<Is = __Deps>)),
            &quote!(
                type Deps = __Deps;
            ),
            parent.span(),
        )
    }
}
