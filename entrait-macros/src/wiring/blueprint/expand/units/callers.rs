//! What a scope says of the units that are opened in it: whose each value is, and which it joins.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::unit::Unit;
use super::{Units, actions, stages};
use crate::syntax::tokens::spelling;
use crate::wiring::blueprint::expand::holding::Holding;
use crate::wiring::child::Child;
use crate::wiring::units::name;

impl Units<'_> {
    pub fn for_scope(&self, scope: &Holding, child: &Child) -> TokenStream {
        let mut impls = self.places(scope, child);
        for unit in &self.units {
            impls.extend(joins(scope, unit));
        }
        impls.extend(actions::for_scope(scope, child, &self.units));
        impls
    }

    /// Tells, of each type that some unit lends, whether this scope is the one to ask.
    fn places(&self, scope: &Holding, child: &Child) -> TokenStream {
        let krate = scope.krate;
        let own_name = name(&scope.ident);
        let mut lent: HashSet<_> = scope.offers().iter().map(|it| spelling(&it.ty)).collect();
        lent.extend(scope.actions_of.iter().map(|unit| name(unit).to_string()));

        let mut impls = TokenStream::new();
        for super::Lent { ty, is_own, .. } in &self.types {
            let has = lent.contains(&spelling(ty));
            if *is_own || !has {
                impls.extend(child.leaves_to_unit(ty));
            }
            if scope.target.unit.is_some() {
                let place = if has { quote!(InContext) } else { quote!(InApp) };
                impls.extend(quote! {
                    impl #krate::contexts::Builds<#ty> for #own_name { type Place = #krate::contexts::#place; }
                });
            }
        }
        impls
    }
}

/// `Joins`, for the scope's context when it was entered by hand, and for its name when a method
/// opened it.
fn joins(scope: &Holding, unit: &Unit) -> TokenStream {
    let krate = scope.krate;
    let layers = quote!(#krate::__private::layers);
    let unit_name = unit.name();
    let is_own_layer = unit.again.as_ref().is_some_and(|again| again.ident == scope.ident);
    let implement = |ty: &Ident, answer: &TokenStream| quote!(impl #krate::contexts::Joins<#unit_name> for #ty { type Or<__Own> = #answer; });
    let mut when_opened = None;
    let by_hand = match &unit.again {
        _ if !is_own_layer && !scope.joins(unit.scope) => quote!(__Own),
        None => quote!(()),
        Some(again) if unit.nests() => {
            let layer = name(&again.ident);
            let wait = stages::wait(again);
            when_opened = is_own_layer.then(|| quote!(#layers::Beside<#unit_name, #layer, #wait>));
            quote!(#layers::Above<#unit_name, #layer, #wait, false>)
        }
        Some(again) => {
            let layer = name(&again.ident);
            quote!(#layers::Joined<#unit_name, #layer>)
        }
    };
    let mut impls = implement(&scope.ident, &by_hand);
    if scope.target.unit.is_some() {
        impls.extend(implement(&name(&scope.ident), &when_opened.unwrap_or(by_hand)));
    }
    impls
}
