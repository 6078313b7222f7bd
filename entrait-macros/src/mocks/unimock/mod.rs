//! Mocks for unimock.
//!
//! These are written against the interface that unimock's own attribute uses, rather than through
//! that attribute. It takes a trait whole or not at all, and cannot run the real function for
//! `&mut` deps or name a hidden lifetime; here each method gets as much as its signature allows.

mod answer;
mod api;
mod as_app;
mod common;
mod input;
mod mock;
mod mock_fn;
mod names;
mod output;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;

use self::api::Api;
use self::mock::Mock;
use crate::expand::add_on::Items;
use crate::expand::impl_block::{ImplBlock, method_name};
use crate::expand::signature::this;
use crate::expand::{calls, generics, needs};
use crate::model::rules::stand_in;
use crate::model::{Form, Method, Model, Route};
use crate::syntax::errors::Errors;

fn is_wanted(model: &Model) -> bool {
    model.settings.unimock.is_some() && model.fault.is_none() && !model.def.attrs.has("unimock")
}

/// Whether `Unimock` is given an impl that asks the mock.
fn mocks_trait(model: &Model) -> bool {
    let settings = &model.settings;
    let can_implement = || {
        stand_in::lacking(model).is_empty()
            && model.consts.iter().all(|it| it.written.value.is_some())
    };
    is_wanted(model)
        && match (&model.route, &model.def.form) {
            (Route::Alias | Route::Blanket | Route::Adapter(_), _) => false,
            (_, Form::Trait(_)) => can_implement(),
            _ if settings.v07 && settings.mock_api.is_none() => false,
            (Route::Concrete(_), _) => can_implement(),
            _ => true,
        }
}

/// The feature `unimock` passes over what it cannot mock. The option asks for this very item.
pub fn prepare(model: &mut Model, errors: &mut Errors) {
    let is_mocked = mocks_trait(model);
    model.lends_defaults |= is_mocked;
    if let Some(span) = model.settings.unimock_option
        && !is_mocked
        && !model.settings.v07
        && model.fault.is_none()
        && !model.def.attrs.has("unimock")
    {
        let message = "`Unimock` has nothing to give for this trait's associated types, constants or \
                       `impl Trait` results; name each type with `#[entrait(mock_as = Type)]` and give each \
                       constant a default, or remove `unimock`";
        errors.at(span, message);
    }
}

/// Why `Unimock` lacks the trait, if stand-ins would mend that.
pub fn advice(model: &Model) -> Option<String> {
    let may_lack = is_wanted(model) && !matches!(model.route, Route::Functions | Route::Blanket);
    if may_lack { stand_in::advice(model, "Unimock") } else { None }
}

pub fn add(model: &Model, items: &mut Items) {
    let settings = &model.settings;
    let unimock = settings.unimock.as_ref().filter(|_| mocks_trait(model));
    if let Some(unimock) = unimock {
        let api = Api::new(model);
        let mocks: Vec<_> =
            model.methods.iter().map(|it| Mock::new(model, it, api.path(it))).collect();
        let gate = api::gate(model);
        let mocked = mocked(model, &mocks, unimock);
        items.named.push(api.expand(&mocks));
        items.hidden.push(quote!(#gate const _: () = { #mocked };));
    }
    if unimock.is_none() && settings.mock_api.is_some() && advice(model).is_some() {
        let no_mocks: Vec<_> = model.methods.iter().map(|_| None).collect();
        items.named.push(Api::new(model).expand(&no_mocks));
    }
    let is_always_mocked = unimock.is_some() && settings.export;
    let runs_for_real = settings.features.unimock
        && matches!(model.route, Route::Functions)
        && model.fault.is_none();
    if runs_for_real && !is_always_mocked {
        let gate = unimock.map(|_| quote!(#[cfg(not(test))]));
        let krate = &settings.krate;
        let mut block = ImplBlock::new(model, &[], quote!(#krate::__private::unimock::Unimock));
        run_for_real(&mut block, &model.methods.iter().collect::<Vec<_>>());
        block.predicates = mock::conditions(std::mem::take(&mut block.predicates));
        let block = block.finish();
        items.hidden.push(quote!(#gate #block));
    }
}

fn run_for_real(block: &mut ImplBlock, methods: &[&Method]) {
    block.predicates.extend(needs::of_functions(methods.iter().copied()));
    for method in methods {
        if let Some(function) = method.function() {
            block.forward(method, &method.sig, calls::to_function(method, function, &this()));
        }
    }
}

fn mocked(model: &Model, mocks: &[Option<Mock>], unimock: &Path) -> TokenStream {
    let mut block = ImplBlock::new(model, &[], quote!(#unimock::Unimock));
    let mut definitions = TokenStream::new();
    let mut real = Vec::new();
    for (method, mock) in model.methods.iter().zip(mocks) {
        match mock {
            Some(mock) => {
                definitions.extend(mock_fn::expand(model, method, mock, unimock));
                if common::applies(model, method, mock) {
                    definitions.extend(common::add(&mut block, method, mock, unimock));
                } else {
                    answer::add(&mut block, method, mock, unimock);
                }
                block.predicates.extend(method.held.iter().cloned());
            }
            None if matches!(model.route, Route::Functions) => real.push(method),
            None if method.default_body().is_some() => {}
            None => {
                let message = format!(
                    "{} has a signature that unimock cannot mock",
                    method_name(model, method)
                );
                block.absent(method, &method.sig, &message);
                if model.boxing().is_some() {
                    block.predicates.extend_from_slice(&method.held);
                }
            }
        }
    }
    if !definitions.is_empty() {
        block.predicates.extend(model.def.generics.static_bounds());
    }
    run_for_real(&mut block, &real);
    block.predicates.extend(generics::on_self(&model.def.supertraits));
    as_app::add_stand_ins(&mut block, None);
    block.predicates = mock::conditions(std::mem::take(&mut block.predicates));
    let block = block.finish();
    let as_app = as_app::expand(model, unimock);
    let krate = &model.settings.krate;
    let fallback =
        model.settings.features.unimock.then(|| quote!(use #krate::__private::CannotRun as _;));
    quote!(#fallback #definitions #block #as_app)
}
