//! What wrappers and observers can do with a port's methods.
//!
//! A wrapper's deps are a short-lived scope that shares the caller's, and so are of another type.

use syn::{TypeParamBound, WherePredicate};

use crate::model::rules::future::Future;
use crate::model::rules::target;
use crate::model::signature::Receiver;
use crate::model::{Method, Model};
use crate::syntax::generics;
use crate::syntax::mentions::Mentions;
use crate::syntax::types;

/// Whether a wrapper's deps can have the port.
pub fn can_be_wrapped(model: &Model) -> bool {
    model.is_shared() && !model.is_static()
}

/// Whether the port's associated types are each one type, whatever its deps are.
pub fn has_plain_types(model: &Model) -> bool {
    let is_plain = |bound: &TypeParamBound| {
        let mentions = Mentions::of_bound(bound);
        !types::is_maybe_sized(bound)
            && !mentions.has_bare_self()
            && model.inherited_types(&mentions).is_empty()
    };
    model.types.iter().map(|it| &it.written).all(|item| {
        let generics = &item.generics;
        generics.params.is_empty()
            && generics.where_clause.is_none()
            && item.bounds.iter().all(is_plain)
    })
}

/// Whether `mentions` has an associated type that may differ between two deps.
fn has_varying_type(model: &Model, mentions: &Mentions) -> bool {
    let has_any = mentions.projections_of_self().next().is_some();
    has_any && !(has_plain_types(model) && model.inherited_types(mentions).is_empty())
}

/// Whether a wrapper can write the method. Any other passes through.
pub fn is_writable(model: &Model, method: &Method) -> bool {
    let sig = &method.sig;
    let is_tied = |predicate: &WherePredicate| {
        let mentions = Mentions::of_predicates([predicate]);
        mentions.has_bare_self() && (sig.generics.is_mentioned(&mentions) || !is_on_self(predicate))
    };
    // async-trait's own lifetime exists only where futures are boxed, and a wrapper's are not.
    let names_the_box = sig.all_mentions().lifetimes.iter().any(|it| it.ident == "async_trait");
    can_be_wrapped(model)
        && sig.receiver.is_some()
        && !sig.mentions().has_bare_self()
        && !sig.generics.predicates.iter().any(is_tied)
        && !has_varying_type(model, &sig.all_mentions())
        && !names_the_box
}

fn is_on_self(predicate: &WherePredicate) -> bool {
    matches!(predicate, WherePredicate::Type(it) if types::is_self(&it.bounded_ty))
}

/// Whether a call from a wrapper can go on with the deps of the wrapper's caller. A default body cannot,
/// since it calls the port on its deps.
pub fn may_leave(model: &Model) -> bool {
    let is_sized = |it: &WherePredicate| matches!(it, WherePredicate::Type(it) if it.bounds.iter().all(|it| types::bound_is(it, &["Sized"])));
    let is_free = |method: &Method| {
        let mut asked = generics::singles(method.sig.generics.predicates.clone());
        asked.retain(|it| !is_sized(it));
        method.default_body().is_none()
            && !method.sig.mentions().has_bare_self()
            && !Mentions::of_predicates(&asked).has_bare_self()
            && !has_varying_type(model, &method.sig.all_mentions())
            && !target::may_need_port(method)
    };
    let in_constants = Mentions::of_types(model.consts.iter().map(|it| &it.written.ty));
    can_be_wrapped(model)
        && has_plain_types(model)
        && !in_constants.has_self()
        && model.methods.iter().all(is_free)
}

/// The method's future, if another that borrows the deps can stand for it.
pub fn observable_future<'a>(model: &Model, method: &'a Method) -> Option<Future<'a>> {
    let future = Future::of(model, &method.sig)?;
    let is_receivers = |lifetime: &&syn::Lifetime| match &method.sig.receiver {
        Some(Receiver::Ref { lifetime: Some(own), .. }) if own == *lifetime => true,
        _ => lifetime.ident == "_",
    };
    (future.others.is_empty() && future.outlives.iter().all(is_receivers)).then_some(future)
}
