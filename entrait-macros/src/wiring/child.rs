//! What makes a struct a context for the scopes of one app.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Lifetime, Type};

use super::fields::{Holder, Key};
use super::repeats::Repeats;
use crate::syntax::tokens::spelling;
use crate::syntax::visit_mut::VisitMut;
use crate::syntax::{borrows, types};

/// A way to read a value.
pub struct Way {
    /// The type that names it.
    pub how: TokenStream,
    /// The bound under which a parent has an `__Any` to be read so.
    pub bound: TokenStream,
}

pub fn ways(krate: &syn::Path) -> [Way; 4] {
    let contexts = quote!(#krate::contexts);
    let way = |how, bound| Way { how: quote!(#contexts::#how), bound };
    [
        way(quote!(ByClone), quote!(#krate::Param<__Any>)),
        way(quote!(ByRef), quote!(#krate::ParamRef<__Any>, __Any: ?::core::marker::Sized)),
        way(quote!(ByMaybeRef), quote!(#krate::ParamMaybeRef<__Any>)),
        way(quote!(ByPlace), quote!(#contexts::Holds<__Any>)),
    ]
}

/// What a context tells a unit of work that is opened in its scope.
#[derive(Clone)]
pub enum Nesting {
    /// It knows of no unit, and passes on what its app says.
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
    nesting: Nesting,
    holder: &'a Holder<'a>,
    /// With a name for each lifetime.
    pub parent: Type,
    /// Those of the parent that the context does not declare.
    pub lifetimes: Vec<Lifetime>,
}

impl<'a> Child<'a> {
    pub fn new(holder: &'a Holder<'a>, parent: &Type, nesting: Nesting) -> Self {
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
        Self { nesting, holder, parent, lifetimes }
    }

    /// An impl for the context, generic over the parent's lifetimes and over `param`.
    fn implement(
        &self,
        param: Option<TokenStream>,
        trait_ref: &TokenStream,
        predicate: TokenStream,
        items: &TokenStream,
        about: &Type,
    ) -> TokenStream {
        let mut params: Vec<_> = self.lifetimes.iter().map(ToTokens::to_token_stream).collect();
        params.extend(param);
        self.holder.implement(&params, trait_ref, Some(predicate), items, about.span())
    }

    /// `keys` are the context's own, and `full` is its type with all of them set.
    pub fn expand(&self, keys: &[Key], repeats: &Repeats, full: &TokenStream) -> TokenStream {
        let krate = self.holder.krate;
        let parent = &self.parent;
        let child_of = quote!(#krate::__private::ChildOf<#parent>);
        let mut impls = self.implement(None, &child_of, quote!(), &quote!(), parent);
        for way in ways(krate) {
            impls.extend(self.leaves_to_parent(way));
        }
        if matches!(self.nesting, Nesting::AsTheApp) {
            let joins = quote!(#krate::contexts::Joins<__Any>);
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
        for (key, guard) in keys.iter().zip(&repeats.guards) {
            impls.extend(self.has_own(&key.ty, guard));
        }
        impls.extend(self.enters(full));
        impls
    }

    /// Tells a scope, and a unit that is opened in it, where the parent's values are.
    fn leaves_to_parent(&self, Way { how, bound }: Way) -> TokenStream {
        let krate = self.holder.krate;
        let parent = &self.parent;
        let contexts = quote!(#krate::contexts);
        let locate = |how: &TokenStream, predicate, place| {
            let locate = quote!(#contexts::Locate<#parent, __Any, #how>);
            let items = quote!(type Place = #place;);
            self.implement(Some(quote!(__Any)), &locate, predicate, &items, parent)
        };
        let in_app = |how| locate(how, quote!(#parent: #bound), quote!(#contexts::InApp));
        let nested = quote!(#contexts::Nested<#how>);
        let mut impls = in_app(&how);
        match self.nesting {
            Nesting::AsTheApp => {
                let sorts = quote!(#contexts::Sorts<__Any, #how>);
                let predicate = quote!(#parent: #sorts, __Any: ?::core::marker::Sized);
                impls.extend(locate(&nested, predicate, quote!(<#parent as #sorts>::Place)));
            }
            Nesting::Known { .. } => impls.extend(in_app(&nested)),
            Nesting::Never => {}
        }
        impls
    }

    /// Tells a scope that this context has the `ty`.
    pub fn has_own(&self, ty: &Type, guard: &TokenStream) -> TokenStream {
        let krate = self.holder.krate;
        let parent = &self.parent;
        let own = |param, how: &TokenStream| {
            let locate = quote!(#krate::contexts::Locate<#parent, #ty, #how>);
            let place = quote!(type Place = #krate::contexts::InContext;);
            self.implement(param, &locate, guard.clone(), &place, ty)
        };
        match &self.nesting {
            Nesting::Known { given_up } if given_up.contains(&spelling(ty)) => {
                ways(krate).iter().map(|way| own(None, &way.how)).collect()
            }
            _ => own(Some(quote!(__Any)), &quote!(__Any)),
        }
    }

    /// Tells a unit that is opened in the scope that the `ty` is some unit's.
    pub fn leaves_to_unit(&self, ty: &Type) -> TokenStream {
        let krate = self.holder.krate;
        let parent = &self.parent;
        let locate =
            quote!(#krate::contexts::Locate<#parent, #ty, #krate::contexts::Nested<__Any>>);
        let place = quote!(type Place = #krate::contexts::InUnit;);
        self.implement(Some(quote!(__Any)), &locate, quote!(), &place, ty)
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
