//! Which methods a closure can replace, decided from the signature.

use crate::model::rules::callback::{Callback, Given};
use crate::model::{Form, Method, Model, Route};
use crate::syntax::borrows::Borrows;
use crate::syntax::types;
use crate::syntax::variance::Unknown;

pub struct Override {
    pub callback: Callback,
    /// For an async method whose result borrows from an argument, how long the future lives. No
    /// type parameter can stand for such a future, so the closure boxes it.
    pub borrowing_future: Option<syn::Lifetime>,
}

/// Whether the model gets a `FooOverrides` trait.
pub fn applies(model: &Model) -> bool {
    model.settings.overrides
        && model.fault.is_none()
        && !matches!(model.route, Route::Alias | Route::Blanket | Route::Adapter(_))
}

impl Override {
    pub fn new(model: &Model, method: &Method) -> Option<Self> {
        let sig = &method.sig;
        let generics = &model.def.generics;
        if !applies(model)
            || sig.receiver.is_none()
            || method.keeps_default()
            || model.serves_one_impl()
        {
            return None;
        }
        let mentions = sig.mentions();
        // A function's type parameters are on its trait.
        let is_generic = sig.generics.names().next().is_some()
            || generics
                .names()
                .any(|name| matches!(model.def.form, Form::Function) || mentions.has(name));
        if is_generic || mentions.has_self() || mentions.impl_trait || mentions.macro_call {
            return None;
        }
        let mut callback = Callback::new(model, sig, Given::Arguments);
        if !callback.is_expressible(Unknown::Covariant) {
            return None;
        }
        let mut borrowing_future = None;
        if sig.is_async {
            let borrowed = Borrows::of([&callback.output]).named;
            borrowing_future = borrowed.into_iter().find(|it| callback.binder.contains(it));
            if borrowing_future.is_none() {
                callback.lender = types::lifetime("'static");
            }
        }
        Some(Self { callback, borrowing_future })
    }
}
