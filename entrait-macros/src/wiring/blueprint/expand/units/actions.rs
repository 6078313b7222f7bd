//! `on_commit`: the list in which a scope keeps actions, and what becomes of them.
//!
//! A scope lends its list under the name of each unit that it stands for. So a nested unit finds
//! the list of its own kind, even through a unit of another.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Type;

use super::unit::Unit;
use crate::syntax::types;
use crate::wiring::blueprint::expand::calls;
use crate::wiring::blueprint::expand::holding::Holding;
use crate::wiring::blueprint::expand::layout::{actions_field, actions_type};
use crate::wiring::child::Child;
use crate::wiring::units::name;

/// Gives a list to each unit that has the option, and to each scope that such a unit would join.
pub fn assign(scopes: &mut [Holding]) {
    let units = || scopes.iter().filter(|it| it.target.unit.is_some());
    let keeps = |scope: &Holding| units().any(|unit| unit.target.on_commit && scope.joins(unit));
    let lists_of = |scope: &Holding| -> Vec<Ident> {
        let joined = units().filter(|unit| keeps(scope) && keeps(unit) && scope.joins(unit));
        joined.map(|unit| unit.ident.clone()).collect()
    };
    let lists = Vec::from_iter(scopes.iter().map(lists_of));
    for (scope, units) in scopes.iter_mut().zip(lists) {
        scope.actions_of = units;
    }
}

/// The type of the list, if some unit has one.
pub fn declare<'a>(mut units: impl Iterator<Item = &'a Holding<'a>>) -> Option<TokenStream> {
    let krate = units.find(|unit| unit.keeps_actions())?.krate;
    Some(quote!(#krate::__private::declare_actions!(__actions);))
}

/// The place at which scopes lend the list of this unit.
pub fn place(unit: &Holding) -> Type {
    types::from_ident(name(&unit.ident))
}

/// The bound of a scope that lends the list of the unit `ident`.
fn lends(scope: &Holding, ident: &Ident) -> TokenStream {
    let krate = scope.krate;
    let place = name(ident);
    quote!(#krate::__private::Holds<#place>)
}

/// What a nested unit asks of its caller.
pub fn caller_bound(layer: &Holding) -> Option<TokenStream> {
    let krate = layer.krate;
    let place = name(&layer.target.name.ident);
    let actions = actions_type();
    let is_nested = layer.is_entered_again && layer.keeps_actions();
    is_nested.then(|| quote!(#krate::__private::Holds<#place, Value = #actions>))
}

/// What a unit does with its `list` when it has finished.
pub fn release(scope: &Holding, list: &Ident) -> TokenStream {
    if !scope.is_entered_again {
        return quote!(#list.run(););
    }
    let lends = lends(scope, &scope.target.name.ident);
    let caller = calls::app();
    quote!(#list.pass_to(<__Caller as #lends>::get(#caller));)
}

/// The impls that lend the scope's list, and that of `Defers`.
pub fn for_scope(scope: &Holding, child: &Child, units: &[Unit]) -> TokenStream {
    let ident = &scope.ident;
    let actions = actions_type();
    let field = actions_field();
    let inside = scope.inside_field();
    let mut impls = TokenStream::new();
    for unit in &scope.actions_of {
        let lends = lends(scope, unit);
        impls.extend(quote! {
            impl #lends for #ident {
                type Value = #actions;
                #[inline] fn get(this: &Self) -> &#actions { &this.#field #inside }
            }
        });
        impls.extend(child.has_own(&types::from_ident(name(unit)), &TokenStream::new()));
    }
    impls.extend(defers(scope, units));
    impls
}

/// Nothing, for a scope that is or joins a unit without the option.
fn defers(scope: &Holding, units: &[Unit]) -> Option<TokenStream> {
    let krate = scope.krate;
    let defers = quote!(#krate::__private::Defers<__Scope>);
    let own_unit = units.iter().map(|unit| unit.scope).find(|unit| unit.index == scope.index);
    let keeper = own_unit.unwrap_or(scope);
    if let Some(unit) = keeper.actions_of.first() {
        let ident = &scope.ident;
        let place = name(unit);
        let actions = actions_type();
        return Some(quote! {
            impl<__Scope: #krate::__private::Holds<#place, Value = #actions>> #defers for #ident {
                #[inline]
                fn defer(scope: &__Scope, action: impl ::core::ops::FnOnce() + ::core::marker::Send + 'static) {
                    __Scope::get(scope).add(action);
                }
            }
        });
    }
    let is_in_unit = own_unit.is_some()
        || units.iter().any(|unit| scope.joins(unit.scope) && scope.ends_a_value_of(unit.scope));
    (!is_in_unit).then(|| scope.in_any_state(&quote!(__Scope), &defers, &TokenStream::new()))
}
