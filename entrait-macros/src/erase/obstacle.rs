//! What cannot go through a trait object.

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{Error, TypeParamBound, WherePredicate};

use super::gate;
use super::shape::boxable_future;
use crate::model::{Form, Method, Model, Route};
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::spelling;
use crate::syntax::types;

/// One error for each method that is in the way, or else one for the rest of the item.
pub fn all(model: &Model) -> Vec<Error> {
    let advice = match model.def.form {
        Form::Module => "make it private, move it to another module, or remove `erase`",
        Form::Trait(_) => "move it to another trait, or remove `erase`",
        Form::Function | Form::Adapter => "remove `erase`",
    };
    let mut errors = Vec::new();
    for method in &model.methods {
        let Some(reason) = of_method(model, method) else { continue };
        let name = &method.sig.ident;
        let message = format!("`erase` cannot be used on `{name}`, since it {reason}; {advice}");
        errors.push(Error::new(name.span(), message));
    }
    if errors.is_empty() {
        errors.extend(of_item(model));
    }
    errors
}

fn of_method(model: &Model, method: &Method) -> Option<&'static str> {
    let sig = &method.sig;
    let is_function = method.function().is_some();
    let future = boxable_future(model, sig);
    let output = future.as_ref().map_or(sig.output.as_ref(), |it| it.output);
    let is_hoisted = is_function && !model.def.generics.params.is_empty();
    let has_impl_argument = Mentions::of_types(sig.arg_types()).impl_trait;
    if sig.generics.names().next().is_some() || has_impl_argument || is_hoisted {
        return Some("is generic");
    }
    if !sig.receiver.as_ref().is_some_and(|it| it.is_shared()) {
        return Some(if is_function {
            "does not take its deps by `&`"
        } else {
            "does not take `&self`"
        });
    }
    if sig.mentions().has_self() {
        return Some(if is_function { "names the type of its deps" } else { "mentions `Self`" });
    }
    if Mentions::of_types(output).impl_trait {
        return Some("returns an `impl Trait` other than `impl Future<Output = ..> + Send`");
    }
    if sig.is_unsafe || sig.abi.is_some() {
        return Some("is `unsafe` or `extern`");
    }
    if !sig.generics.predicates.iter().all(|it| is_harmless(method, it)) {
        return Some("has a `where` clause about types");
    }
    None
}

/// A function's bounds on its deps go into the trait object, and a `Send` future makes `Self: Sync` hold.
fn is_harmless(method: &Method, predicate: &WherePredicate) -> bool {
    let WherePredicate::Type(predicate) = predicate else { return true };
    let is_allowed = |bound: &TypeParamBound| match method.function() {
        Some(_) => Mentions::of_bound(bound).lifetimes.is_empty(),
        None => method.sig.is_async && types::bound_is(bound, &["Sync"]),
    };
    let is_outlives = |bound: &TypeParamBound| matches!(bound, TypeParamBound::Lifetime(_));
    match types::is_self(&predicate.bounded_ty) {
        true => predicate.bounds.iter().all(is_allowed),
        false => predicate.bounds.iter().all(is_outlives),
    }
}

fn of_item(model: &Model) -> Option<Error> {
    let option = model.settings.erase.unwrap_or_else(Span::call_site);
    let refusal = |span, reason: String| {
        Some(Error::new(
            span,
            format!("`erase` cannot be used here, since {reason}, or remove `erase`"),
        ))
    };
    if matches!(model.route, Route::Blanket) {
        return refusal(
            option,
            "`v07` implements the trait for every type; use `entrait::entrait`".into(),
        );
    }
    let types = model.types.iter().map(|it| &it.written.ident);
    let consts = model.consts.iter().map(|it| &it.written.ident);
    let kept = match &model.def.form {
        Form::Trait(written) => &written.kept[..],
        _ => &[],
    };
    if let Some(name) = types.chain(consts).chain(kept.iter().map(|it| &it.ident)).next() {
        return refusal(
            name.span(),
            format!("a trait object has no `{name}` of its own; move it to another trait"),
        );
    }
    let mut predicates = model.def.generics.predicates.iter();
    if let Some(it) = predicates.find(|it| Mentions::of_predicates([*it]).has_self()) {
        return refusal(it.span(), "the `where` clause mentions `Self`; write a supertrait".into());
    }
    for bound in &gate::required(model) {
        let name = spelling(bound);
        if matches!(bound, TypeParamBound::Lifetime(_)) {
            return refusal(
                bound.span(),
                format!("erased deps are borrowed, and so not `{name}`; remove that bound"),
            );
        }
        if Mentions::of_bound(bound).has_self() {
            return refusal(
                bound.span(),
                format!("`{name}` names the type that has it; remove that bound"),
            );
        }
    }
    None
}
