//! Mocks for unimock.
//!
//! These are written against the interface that unimock's own attribute uses, rather than through
//! that attribute. It takes a trait whole or not at all, and cannot run the real function for
//! `&mut` deps or name a hidden lifetime; here each method gets as much as its signature allows.

mod answer;
mod api;
mod as_app;
pub mod mock;
mod mock_fn;
pub mod names;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;

use self::mock::Mock;
use crate::expand::impl_block::{ImplBlock, method_name};
use crate::expand::signature::this;
use crate::expand::{app_impl, generics};
use crate::model::{Method, Model, Route};

/// Where unimock is, if the model's trait is mocked.
fn mocker(model: &Model) -> Option<&Path> {
    model.settings.unimock.as_ref().filter(|_| mock::mocks_trait(model))
}

/// Mocks exist only in tests, unless they are exported.
fn gate(model: &Model) -> Option<TokenStream> {
    (!model.settings.export).then(|| quote!(#[cfg(test)]))
}

/// The names that tests use.
pub fn api(model: &Model) -> Option<TokenStream> {
    mocker(model).map(|_| api::expand(model))
}

pub fn impls(model: &Model) -> impl Iterator<Item = TokenStream> {
    let settings = &model.settings;
    let mocked = mocker(model).map(|unimock| {
        let (gate, mocked) = (gate(model), mocked(model, unimock));
        quote!(#gate const _: () = { #mocked };)
    });
    let is_always_mocked = mocked.is_some() && settings.export;
    let runs_for_real = settings.features.unimock
        && matches!(model.route, Route::Functions)
        && model.fault.is_none();
    let real = (runs_for_real && !is_always_mocked).then(|| {
        let (gate, krate) = (mocked.is_some().then(|| quote!(#[cfg(not(test))])), &settings.krate);
        let mut block = ImplBlock::new(model, &[], quote!(#krate::__private::unimock::Unimock));
        run_for_real(&mut block, &model.methods.iter().collect::<Vec<_>>());
        block.predicates = generics::conditional(std::mem::take(&mut block.predicates));
        let block = block.finish();
        quote!(#gate #block)
    });
    mocked.into_iter().chain(real)
}

fn run_for_real(block: &mut ImplBlock, methods: &[&Method]) {
    block.predicates.extend(app_impl::function_needs(methods.iter().copied()));
    for method in methods {
        if let Some(function) = method.function() {
            block.forward(
                method,
                &method.sig,
                app_impl::call_function(method, function, None, &this()),
            );
        }
    }
}

fn mocked(model: &Model, unimock: &Path) -> TokenStream {
    let mut block = ImplBlock::new(model, &[], quote!(#unimock::Unimock));
    let (mut definitions, mut real) = (TokenStream::new(), Vec::new());
    for method in &model.methods {
        match Mock::new(model, method) {
            Some(mock) => {
                definitions.extend(mock_fn::expand(model, method, &mock, unimock));
                answer::add(&mut block, method, &mock, unimock);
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
                block
                    .predicates
                    .extend(method.held.iter().filter(|_| model.boxing().is_some()).cloned());
            }
        }
    }
    if !definitions.is_empty() {
        block.predicates.extend(mock::static_bounds(&model.def.generics));
    }
    run_for_real(&mut block, &real);
    block.predicates.extend(generics::on_self(&model.def.supertraits));
    block.predicates = generics::conditional(std::mem::take(&mut block.predicates));
    let (block, as_app) = (block.finish(), as_app::expand(model, unimock));
    quote!(#definitions #block #as_app)
}
