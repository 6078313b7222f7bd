//! The scopes that say `unit = Kind`.
//!
//! [`callers`] says what each scope does when a unit is opened in it, [`stages`] writes how a unit
//! begins and ends, and [`actions`] keeps what `OnCommit` is given.

pub mod actions;
mod callers;
mod stages;
mod unit;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

pub use self::stages::enter_clause;
use self::unit::Unit;
use super::holding::{Holding, Offer};
use crate::syntax::generics::Generics;
use crate::syntax::tokens::spelling;
use crate::syntax::types;
use crate::wiring::child::Nesting;
use crate::wiring::fields::Holder;
use crate::wiring::units::Owner;

pub struct Units<'a> {
    units: Vec<Unit<'a>>,
    /// Each type by which some unit lends a value.
    types: Vec<Lent<'a>>,
}

struct Lent<'a> {
    ty: Type,
    /// The value's own type, which differs if a provider is found by its place.
    value: Type,
    /// It must be the unit's own, even if the caller has one.
    is_own: bool,
    /// That of the first unit that lends it.
    kind: &'a Type,
}

impl<'a> Units<'a> {
    pub fn new(scopes: &'a [Holding<'a>]) -> Self {
        let units = Vec::from_iter(scopes.iter().filter_map(Unit::new));
        let mut types: Vec<Lent> = Vec::new();
        for unit in &units {
            let blueprint = unit.scope.blueprint;
            let values = unit.scope.offers().into_iter().map(|Offer { key, ty }| {
                let built =
                    blueprint.constructor_of(key).map(|it| &blueprint.constructors[it].owned);
                let value = built.unwrap_or(&ty).clone();
                Lent { ty, value, is_own: unit.owns(key), kind: unit.kind }
            });
            let list = unit.scope.keeps_actions().then(|| {
                let ty = actions::place(unit.scope);
                Lent { value: ty.clone(), ty, is_own: true, kind: unit.kind }
            });
            for lent in values.chain(list) {
                match types.iter_mut().find(|it| spelling(&it.ty) == spelling(&lent.ty)) {
                    Some(known) => known.is_own |= lent.is_own,
                    None => types.push(lent),
                }
            }
        }
        Self { units, types }
    }

    /// The contexts that units have when they are entered again, where those are not their own.
    pub fn layers(&self) -> impl Iterator<Item = &Holding<'a>> {
        self.units.iter().filter_map(Unit::separate_layer)
    }

    pub fn nesting(&self) -> Nesting {
        if self.units.is_empty() {
            return Nesting::Never;
        }
        let own = self.types.iter().filter(|it| it.is_own);
        Nesting::Known { given_up: own.map(|it| spelling(&it.ty)).collect() }
    }

    pub fn expand(&self) -> Option<TokenStream> {
        let first = self.units.first()?.scope;
        let parent = first.parent();
        let app = types::from_ident(parent.clone());
        let owner = Owner { krate: first.krate, app: &app, lifetimes: &[] };
        let holder = Holder { krate: first.krate, ident: &parent, generics: &Generics::default() };

        let mut impls = owner.sorts(self.types.iter().map(|it| &it.ty));
        impls.extend(self.types.iter().map(|lent| only_within(&holder, lent)));
        impls.extend(self.units.iter().map(|unit| stages::expand(&owner, unit)));
        impls.extend(actions::declare(self.units.iter().map(|it| it.scope)));
        Some(impls)
    }
}

/// Impls that never hold. Through them, a call outside the unit gets an error that names `within`.
fn only_within(app: &Holder, Lent { ty, value, kind, .. }: &Lent) -> TokenStream {
    let krate = app.krate;
    let private = quote!(#krate::__private);
    let is_place = spelling(ty).starts_with(&spelling(&quote!(#private::At)));
    if !is_place {
        let never = quote!(#private::OnlyWithin<#ty, #kind>);
        let guard = quote!(for<'__if> Self: #never,);
        return app.offer(ty, &quote!((*<Self as #never>::absent(self))), &guard);
    }
    let guard = quote!(__Value: ?::core::marker::Sized, for<'__if> Self: #private::OnlyWithin<#value, #kind, Value = __Value>);
    let items = quote! {
        type Value = __Value;
        fn get(_: &Self) -> &__Value { #private::absent("the bound never holds") }
    };
    app.implement(
        &[quote!(__Value)],
        &quote!(#private::Holds<#ty>),
        Some(guard),
        &items,
        app.ident.span(),
    )
}
