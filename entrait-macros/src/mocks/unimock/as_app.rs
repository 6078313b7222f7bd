//! `Impl<Unimock>` as an app: the mock is its own adapter and its own trait object.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Path, Type, parse_quote};

use super::mock::with_stand_ins;
use crate::expand::impl_block::{ImplBlock, trait_ref};
use crate::expand::selector::Selection;
use crate::expand::{conversion, generics, port, provider, signature};
use crate::model::rules::conversion::Conversions;
use crate::model::rules::{stand_in, target};
use crate::model::settings::Named;
use crate::model::{Model, Route};
use crate::syntax::mentions::Replace;
use crate::syntax::tokens::generated;
use crate::syntax::visit_mut::VisitMut;

pub fn expand(model: &Model, unimock: &Path) -> Option<TokenStream> {
    let mock: Type = parse_quote!(#unimock::Unimock);
    let mocked = trait_ref(model);
    let mut is_mocked = generics::conditional(vec![parse_quote!(#mock: #mocked)]);
    if model.is_dynamic() {
        is_mocked.extend(model.def.generics.static_bounds());
    }
    if model.boxing().is_some() {
        let mut held = Vec::new();
        for method in &model.methods {
            held.extend_from_slice(&method.held);
        }
        held.iter_mut()
            .for_each(|it| stand_in::OfTypes(&model.types).visit_where_predicate_mut(it));
        is_mocked.extend(generics::conditional(generics::said_of(&mock, &held)));
    }
    let lend_itself =
        || provider::implement(model, &[], &mock, &is_mocked, |app, _| quote!(#app), None);
    match &model.route {
        Route::DynLeaf(_) => Some(lend_itself()),
        Route::DynPort { target, .. } => {
            let adapter = adapter(model, target, &mock, &mock, &is_mocked)?;
            let provider = lend_itself();
            Some(quote!(#adapter #provider))
        }
        Route::Port { target, selector } => {
            let chosen =
                if model.settings.port { port::apart_from_values(&mock) } else { mock.clone() };
            let adapter = adapter(model, target, &mock, &chosen, &is_mocked)?;
            let selection = Selection {
                params: &[],
                app: &mock,
                chooser: &mock,
                predicates: &is_mocked,
                adapter: &chosen,
                added_items: TokenStream::new(),
            }
            .expand(model, selector);
            Some(quote!(#adapter #selection))
        }
        _ => None,
    }
}

/// Gives an impl of the trait, or of its target trait for `app`, the associated types of the mock.
pub fn add_stand_ins(block: &mut ImplBlock, app: Option<&Type>) {
    let model = block.model;
    for item in &model.types {
        let mut written = item.written.clone();
        let lints = &item.attrs.lints;
        let stand_in = &item.stand_in;
        if let Some(app) = app {
            target::associated_type(model, &mut written);
            if let Some(clause) = &mut written.generics.where_clause {
                for predicate in &mut clause.predicates {
                    Replace::new(&model.app, app).visit_where_predicate_mut(predicate);
                }
            }
        }
        let ident = generated(&written.ident);
        let (params, _, clause) = written.generics.split_for_impl();
        block.items.extend(quote!(#(#lints)* type #ident #params = #stand_in #clause;));
    }
    // Said of `Self`, a bound on such a type would depend on the impl that it guards.
    for predicate in block.predicates.iter_mut().filter(|_| !model.types.is_empty()) {
        stand_in::OfTypes(&model.types).visit_where_predicate_mut(predicate);
    }
}

/// `None` if a signature mentions `Self`, which would be `Impl<Unimock>` on one side only.
fn adapter(
    model: &Model,
    target: &Named,
    mock: &Type,
    adapter: &Type,
    is_mocked: &[syn::WherePredicate],
) -> Option<TokenStream> {
    let mut block = port::adapter_impl(model, target, &[], mock, adapter);
    block.predicates.extend_from_slice(is_mocked);
    add_stand_ins(&mut block, Some(mock));
    for (method, sig) in port::methods_for(model, mock) {
        let receiver = Conversions::of(&method.sig)
            .ok()
            .filter(|_| !with_stand_ins(model, method).mentions().has_self())?
            .receiver;
        let deps = sig.args.first().filter(|_| method.sig.receiver.is_some());
        let state =
            deps.map(|deps| conversion::unwrap(model, &receiver, deps.name.to_token_stream()));
        let call = signature::call_method(
            &sig,
            mock,
            &trait_ref(model),
            &signature::arguments(&method.sig, state),
        );
        block.forward(method, &sig, call);
    }
    Some(block.finish())
}
