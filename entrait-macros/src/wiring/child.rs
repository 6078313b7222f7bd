//! What makes a struct a context for the scopes of one app.

use crate::syntax::tokens::spelling;
use crate::syntax::visit_mut::VisitMut;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Lifetime, Type};

use super::fields::{Holder, Key};
use super::twins::Twins;
use crate::syntax::{borrows, types};

/// The four ways to read a value, each with the bound under which a parent has an `__Any` for it.
pub fn ways(krate: &syn::Path) -> [(TokenStream, TokenStream); 4] {
    let contexts = quote!(#krate::contexts);
    [
        (quote!(#contexts::ByClone), quote!(#krate::Param<__Any>)),
        (quote!(#contexts::ByRef), quote!(#krate::ParamRef<__Any>, __Any: ?::core::marker::Sized)),
        (quote!(#contexts::ByMaybeRef), quote!(#krate::ParamMaybeRef<__Any>)),
        (quote!(#contexts::ByPlace), quote!(#contexts::Holds<__Any>)),
    ]
}

/// What a context tells a unit of work that is opened in its scope.
#[derive(Clone, Default)]
pub enum Nesting {
    /// It knows of no unit, and passes on what its app says.
    #[default]
    AsTheApp,
    /// Its app has no unit.
    Never,
    /// It is declared along with the units, and says the rest itself.
    Known {
        /// Types that a unit builds for itself, even where this context has one.
        given_up: Vec<String>,
    },
}

pub struct Child<'a> {
    pub nesting: Nesting,
    holder: &'a Holder<'a>,
    /// With a name for each lifetime.
    pub parent: Type,
    /// Those of the parent that the context does not declare.
    pub lifetimes: Vec<Lifetime>,
}

impl<'a> Child<'a> {
    pub fn new(holder: &'a Holder<'a>, parent: &Type) -> Self {
        let mut parent = parent.clone();
        let mut lifetimes = Vec::new();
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
        Self { nesting: Nesting::default(), holder, parent, lifetimes }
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
        let krate = self.holder.krate;
        let parent = &self.parent;
        let private = quote!(#krate::__private);
        let mut impls =
            self.implement(false, &quote!(#private::ChildOf<#parent>), quote!(), &quote!(), parent);
        let contexts = quote!(#krate::contexts);
        for (how, param) in ways(krate) {
            let nested = quote!(#contexts::Nested<#how>);
            let sorts = quote!(#contexts::Sorts<__Any, #how>);
            let mut locate = |how: &TokenStream, predicate, place| {
                let locate = quote!(#contexts::Locate<#parent, __Any, #how>);
                impls.extend(self.implement(
                    true,
                    &locate,
                    predicate,
                    &quote!(type Place = #place;),
                    parent,
                ));
            };
            locate(&how, quote!(#parent: #param), quote!(#contexts::InApp));
            match self.nesting {
                Nesting::AsTheApp => locate(
                    &nested,
                    quote!(#parent: #sorts, __Any: ?::core::marker::Sized),
                    quote!(<#parent as #sorts>::Place),
                ),
                Nesting::Known { .. } => {
                    locate(&nested, quote!(#parent: #param), quote!(#contexts::InApp))
                }
                Nesting::Never => {}
            }
        }
        if matches!(self.nesting, Nesting::AsTheApp) {
            let joins = quote!(#contexts::Joins<__Any>);
            let own = quote!(
                type Or<__Own> = __Own;
            );
            impls.extend(self.holder.implement(
                &[quote!(__Any)],
                &joins,
                None,
                &own,
                parent.span(),
            ));
        }
        impls.extend(
            keys.iter().zip(&twins.guards).map(|(key, guard)| self.has_own(&key.ty, guard)),
        );
        impls.extend(self.enters(full));
        impls
    }

    /// Tells a scope that this context has the `ty`.
    pub fn has_own(&self, ty: &Type, guard: &TokenStream) -> TokenStream {
        let krate = self.holder.krate;
        let parent = &self.parent;
        let own = |is_generic, how: &TokenStream| {
            let locate = quote!(#krate::contexts::Locate<#parent, #ty, #how>);
            let place = quote!(type Place = #krate::contexts::InContext;);
            self.implement(is_generic, &locate, guard.clone(), &place, ty)
        };
        match &self.nesting {
            Nesting::Known { given_up } if given_up.contains(&spelling(ty)) => {
                ways(krate).iter().map(|(how, _)| own(false, how)).collect()
            }
            _ => own(true, &quote!(__Any)),
        }
    }

    /// Tells a unit that is opened in the scope that the `ty` is some unit's.
    pub fn leaves_to_unit(&self, ty: &Type) -> TokenStream {
        let krate = self.holder.krate;
        let parent = &self.parent;
        let locate =
            quote!(#krate::contexts::Locate<#parent, #ty, #krate::contexts::Nested<__Any>>);
        self.implement(true, &locate, quote!(), &quote!(type Place = #krate::contexts::InUnit;), ty)
    }

    /// The scope that `assert_wired!` checks.
    fn enters(&self, full: &TokenStream) -> TokenStream {
        let krate = self.holder.krate;
        let mut parent = self.parent.clone();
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
