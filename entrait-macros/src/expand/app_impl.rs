//! The impl for `Impl<T>`, which sends each call along the model's route.
//!
//! ```text
//! impl<T> Load for Impl<T> where Self: Db { fn load(&self) -> u8 { load(self) } }
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Type, parse_quote};

use super::add_on::AddOns;
use super::impl_block::ImplBlock;
use super::signature::this;
use super::{calls, generics, lasting, needs};
use crate::model::rules::lifetimes;
use crate::model::{Method, Model, Route};
use crate::syntax::mentions::Mentions;

pub fn expand(model: &Model, add_ons: AddOns) -> TokenStream {
    match &model.route {
        Route::Concrete(ty) if model.fault.is_none() => {
            let mut impls = for_concrete_deps(model, ty);
            if !model.serves_one_impl() {
                impls.extend(for_any_app(model, add_ons));
            }
            impls
        }
        _ => for_any_app(model, add_ons),
    }
}

fn for_any_app(model: &Model, add_ons: AddOns) -> TokenStream {
    let app = &model.app;
    let params = std::slice::from_ref(app);
    let mut block = match &model.route {
        Route::Blanket | Route::Alias => ImplBlock::new(model, params, app),
        _ => ImplBlock::new(model, params, model.deps_type()),
    };
    if let Some(fault) = &model.fault {
        return faulty(block, fault);
    }
    block.predicates.splice(..0, lasting::predicate(model, app));
    match &model.route {
        Route::Functions | Route::Blanket => {
            let replaced = add_ons.iter().find_map(|it| it.function_needs(model));
            let mut needs = replaced.unwrap_or_else(|| needs::of_functions(&model.methods));
            needs::explain_sync(model, &mut needs);
            block.predicates.extend(needs);
        }
        Route::Concrete(_) | Route::Leaf => needs::forward_to_app(&mut block, app),
        Route::DynLeaf(_) | Route::DynPort { .. } => needs::forward_to_object(&mut block),
        Route::Port { target, selector } => needs::forward_to_adapter(&mut block, target, selector),
        Route::Alias | Route::Adapter(_) => {
            let bounds = &model.def.supertraits;
            block.predicates.push(parse_quote!(#app: ?::core::marker::Sized #(+ #bounds)*));
        }
    }
    add_methods(&mut block, add_ons, |method| {
        let replaced = add_ons.iter().find_map(|it| it.function_call(model, method, add_ons));
        replaced.unwrap_or_else(|| calls::along_route(model, method, add_ons))
    });
    block.items.extend(add_ons.iter().filter_map(|it| it.app_item(model)));
    block.finish()
}

fn for_concrete_deps(model: &Model, ty: &Type) -> TokenStream {
    let mut block = ImplBlock::new(model, &[], ty);
    let mut needs = needs::of_functions(&model.methods);
    // Whether the type itself is `Sync` shows when the future is checked.
    needs.retain(|it| model.def.generics.is_mentioned(&Mentions::of_predicates([it])));
    block.predicates.extend(needs);
    for method in &model.methods {
        if let Some(function) = method.function() {
            block.forward(method, &method.sig, calls::to_function(method, function, &this()));
        }
    }
    block.finish()
}

/// The methods of an impl for some `Impl<_>`. `call` gives each one's next step.
pub fn add_methods(block: &mut ImplBlock, add_ons: AddOns, call: impl Fn(&Method) -> TokenStream) {
    let model = block.model;
    for method in model.methods.iter().filter(|it| !it.keeps_default()) {
        let is_detached = method.function().is_some_and(|it| it.ignores_app)
            && !matches!(model.route, Route::Concrete(_));
        let detached = is_detached.then(|| lifetimes::without_receiver_capture(&method.sig));
        let mut value = call(method);
        for add_on in add_ons {
            value = add_on.around_call(block, method, value);
        }
        block.forward(method, detached.as_ref().unwrap_or(&method.sig), value);
    }
}

/// The reported error stands for each item. The compiler shows it once, and finds nothing more.
fn faulty(mut block: ImplBlock, fault: &syn::Error) -> TokenStream {
    let model = block.model;
    let error = fault.to_compile_error();
    // In a type's place the error counts as `()`, which would fail a bound. Such a type stays real.
    let is_bounded = model.types.iter().any(|it| !it.written.bounds.is_empty());
    match &model.route {
        Route::Port { target, selector } if is_bounded => {
            needs::forward_to_adapter(&mut block, target, selector)
        }
        _ if is_bounded => needs::forward_to_app(&mut block, &model.app),
        _ => {
            block.predicates.extend(generics::on_self(&model.def.supertraits));
            block.types(|_| error.clone());
        }
    }
    for item in &model.consts {
        let ident = &item.written.ident;
        let ty = &item.written.ty;
        block.items.extend(quote!(const #ident: #ty = #error;));
    }
    for method in model.methods.iter().filter(|it| !it.keeps_default()) {
        block.faulty(method, &method.sig, error.clone());
    }
    block.finish()
}
