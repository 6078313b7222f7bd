//! The scopes that say `unit = Kind`: how each begins and finishes, and which callers join it.

use std::collections::{BTreeSet, HashSet};

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, TypeParamBound, parse_quote};

use super::calls;
use super::construct::Construction;
use super::holding::Holding;
use crate::expand::generics;
use crate::syntax::tokens::spelling;
use crate::syntax::types;
use crate::wiring::blueprint::graph::{Key, Source};
use crate::wiring::child::{Child, Nesting};
use crate::wiring::units::{Owner, Unit, name};

pub struct Units<'a> {
    units: Vec<(&'a Holding<'a>, &'a Type)>,
    /// Each type that some unit lends, and whether it must be the unit's own and not the caller's.
    types: Vec<(Type, bool)>,
}

impl<'a> Units<'a> {
    pub fn new(scopes: &'a [Holding<'a>]) -> Self {
        let units: Vec<_> =
            scopes.iter().filter_map(|it| Some((it, it.target.unit.as_ref()?))).collect();
        let mut types: Vec<(Type, bool)> = Vec::new();
        for (unit, _) in &units {
            let (blueprint, wholes) = (unit.blueprint, &unit.blueprint.solution.wholes);
            for (key, ty) in unit.lent() {
                let is_finished = wholes[key]
                    .and_then(|it| blueprint.constructor_of(it))
                    .is_some_and(|it| !blueprint.hooks[it].is_empty());
                let is_own = is_finished || unit.builds.iter().any(|it| wholes[*it] == wholes[key]);
                match types.iter_mut().find(|(other, _)| spelling(other) == spelling(&ty)) {
                    Some((_, was_own)) => *was_own |= is_own,
                    None => types.push((ty, is_own)),
                }
            }
        }
        Self { units, types }
    }

    pub fn nesting(&self) -> Nesting {
        let given_up =
            self.types.iter().filter(|(_, is_own)| *is_own).map(|(ty, _)| spelling(ty)).collect();
        if self.units.is_empty() { Nesting::Never } else { Nesting::Known { given_up } }
    }

    /// What any scope says of the units that are opened in it.
    pub fn for_scope(&self, scope: &Holding, child: &Child) -> TokenStream {
        let (contexts, ident, blueprint) = (contexts(scope), &scope.ident, scope.blueprint);
        let lent: HashSet<_> = scope.lent().iter().map(|(_, ty)| spelling(ty)).collect();
        let (mut impls, own) = (TokenStream::new(), name(ident));
        for (ty, is_own) in &self.types {
            let has = lent.contains(&spelling(ty));
            impls.extend((*is_own || !has).then(|| child.leaves_to_unit(ty)));
            let place = if has { quote!(InContext) } else { quote!(InApp) };
            let builds =
                quote!(impl #contexts::Builds<#ty> for #own { type Place = #contexts::#place; });
            impls.extend(scope.target.unit.is_some().then_some(builds));
        }
        for (unit, _) in &self.units {
            let is_held = |key: &Key| {
                scope.has(*key)
                    || blueprint.solution.wholes[*key].is_some_and(|it| blueprint.is_in_app(it))
            };
            let (unit, or) = (
                name(&unit.ident),
                if unit.builds.iter().all(is_held) { quote!(()) } else { quote!(__Own) },
            );
            impls.extend(quote!(impl #contexts::Joins<#unit> for #ident { type Or<__Own> = #or; }));
        }
        impls
    }

    pub fn expand(&self) -> Option<TokenStream> {
        let (first, _) = self.units.first()?;
        let app = types::from_ident(first.parent());
        let owner = Owner { krate: first.krate, app: &app, lifetimes: &[] };
        let mut impls = owner.sorts(self.types.iter().map(|(ty, _)| ty));
        impls.extend(self.units.iter().map(|(unit, kind)| open(&owner, unit, kind)));
        Some(impls)
    }
}

fn contexts(scope: &Holding) -> TokenStream {
    let krate = scope.krate;
    quote!(#krate::contexts)
}

/// What the constructors of a scope ask of their deps.
fn deps_bounds<'a>(scope: &'a Holding) -> impl Iterator<Item = &'a TypeParamBound> {
    scope
        .plan
        .steps
        .iter()
        .flat_map(|step| scope.blueprint.constructors[step.constructor].deps.iter().flatten())
}

/// A unit's constructors may need more of their deps than the app has. It then has no use for `enter`.
pub fn enter_clause(scope: &Holding) -> TokenStream {
    let (krate, parent) = (scope.krate, scope.parent());
    let app = parse_quote!(#krate::Impl<#parent>);
    let bounds = deps_bounds(scope).filter(|_| scope.target.unit.is_some());
    let predicates = bounds.map(|it| generics::for_any("'__if", &app, it.clone()));
    quote!(where #(#predicates),*)
}

/// The type of a value that the app holds.
fn in_app<'a>(unit: &Holding<'a>, key: Key) -> Option<&'a Type> {
    match unit.blueprint.solution.sources[key]? {
        Source::AppInput(index) => unit.blueprint.app.inputs.get(index),
        Source::Constructor(index) => Some(&unit.blueprint.constructors[index].owned),
        Source::ScopeInput { .. } => None,
    }
}

/// The impls of `Unit` or its async kin, for any caller that has what the unit reads.
fn open(owner: &Owner, unit: &Holding, kind: &Type) -> TokenStream {
    let (blueprint, krate, ident, contexts, app) =
        (unit.blueprint, unit.krate, &unit.ident, contexts(unit), calls::app());
    let needs = unit.plan.steps.iter().flat_map(|step| &blueprint.parameters[step.constructor]);
    let read: BTreeSet<_> = needs
        .filter_map(|it| blueprint.solution.wholes[it.key])
        .filter(|it| blueprint.is_in_app(*it))
        .collect();
    let read: Vec<_> = read.into_iter().filter_map(|key| in_app(unit, key)).collect();
    let bounds = deps_bounds(unit);
    let caller = quote!(__Caller: #(#krate::ParamRef<#read> +)* #(#bounds +)*);
    let outer = |key| {
        let ty = in_app(unit, key);
        quote!((*<__Caller as #krate::ParamRef<#ty>>::param_ref(#app)))
    };
    let construction = Construction::new(unit, &outer);
    let ending = unit.ending();
    let is_async = construction.is_async() || ending.as_ref().is_some_and(|it| it.is_async);
    let can_fail = construction.is_fallible() || ending.is_some_and(|it| it.is_fallible);

    let (asyncness, awaited) = (is_async.then(|| quote!(async)), is_async.then(|| quote!(.await)));
    let mut impls = owner.within(&Unit { kind: kind.clone(), is_async }, ident, &quote!(#ident));
    let (mut context, mut begun, mut nothing, mut finished) =
        (quote!(Self), unit.context(), None, quote!());
    if can_fail {
        (context, begun) = unit.fallibly(&context, &begun);
        let (result, ok) = unit.fallibly(&quote!(()), &quote!(()));
        (nothing, finished) = (Some(quote!(-> #result)), ok);
    }
    let begin = unit.body(|| construction.statements(&begun));
    let finish = unit
        .body(|| TokenStream::from_iter([unit.finish_context(&quote!(self), &outer), finished]));
    impls.extend(quote! {
        impl #ident {
            #[inline] #asyncness fn __begin<#caller>(#app: &__Caller) -> #context { #begin }
            #[inline] #asyncness fn __finish<#caller>(self, #app: &__Caller) #nothing { #finish }
        }
    });

    let error = unit.error();
    let absorbs = can_fail.then(|| quote!(__Error: #contexts::Absorbs<#error>,));
    let outcome = |call: TokenStream| match can_fail {
        true => quote!(#call #awaited.map_err(<__Error as #contexts::Absorbs<#error>>::absorb)),
        false => quote!(::core::result::Result::Ok(#call #awaited)),
    };
    let (begin, finish) =
        (outcome(quote!(Self::__begin(#app))), outcome(quote!(self.__finish(#app))));
    let implement = |name: TokenStream, more: TokenStream| {
        quote! {
            impl<#caller, __Error> #contexts::#name<__Caller, __Error> for #ident where #absorbs #more {
                #[inline] #asyncness fn begin(#app: &__Caller) -> ::core::result::Result<Self, __Error> { #begin }
                #[inline] #asyncness fn finish(self, #app: &__Caller) -> ::core::result::Result<(), __Error> { #finish }
            }
        }
    };
    if is_async {
        // With values that cannot cross threads, it is a unit for `?Send` functions alone.
        let (send, sync, held) = (
            quote!(::core::marker::Send),
            quote!(::core::marker::Sync),
            unit.held.iter().map(|it| it.ty),
        );
        let crosses = quote!(__Caller: #sync, #(for<'__if> #held: #send + #sync,)* #(for<'__if> #read: #sync,)*);
        impls.extend([
            implement(quote!(AsyncUnit), crosses),
            implement(quote!(LocalUnit), quote!()),
        ]);
    } else {
        impls.extend(implement(quote!(Unit), quote!()));
    }
    impls
}
