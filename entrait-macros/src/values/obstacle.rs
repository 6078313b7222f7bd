//! Which of a port's items can be passed on to another type that has the port.

use syn::WherePredicate;

use crate::model::signature::Receiver;
use crate::model::{Method, Model};
use crate::syntax::generics;
use crate::syntax::mentions::Mentions;

/// Whether `mentions` has a type that differs between two implementors, even if their own
/// associated types agree.
fn differs(model: &Model, mentions: &Mentions) -> bool {
    mentions.has_bare_self() || !model.inherited_types(mentions).is_empty()
}

/// What a method asks of `Self`. An impl that passes it on asks that of the other type.
pub fn bounds_on_self(method: &Method) -> Vec<WherePredicate> {
    let mut singles = generics::singles(method.sig.generics.predicates.clone());
    singles.retain(|single| {
        Mentions::of_predicates([single]).has_bare_self()
            && matches!(single, WherePredicate::Type(it) if !matches!(it.bounds.first(), Some(syn::TypeParamBound::Lifetime(_))))
    });
    singles
}

/// Why the types of a method's signature tie it to the one `Self`.
pub fn in_signature(model: &Model, method: &Method) -> Option<String> {
    let sig = &method.sig;
    let name = &method.sig.ident;
    let is_tied = |it: &WherePredicate| sig.generics.is_mentioned(&Mentions::of_predicates([it]));
    if sig.mentions().has_bare_self() || bounds_on_self(method).iter().any(is_tied) {
        return Some(format!("`{name}` mentions `Self`"));
    }
    let mentions = sig.all_mentions();
    let inherited = model.inherited_types(&mentions);
    inherited.first().map(|item| format!("`{name}` mentions `{item}`, which is a supertrait's"))
}

/// The same for the associated types and constants.
pub fn in_items(model: &Model) -> Option<String> {
    let reason = |name| Some(format!("`{name}` mentions `Self`"));
    for item in &model.types {
        if item.written.bounds.iter().any(|it| differs(model, &Mentions::of_bound(it))) {
            return reason(&item.written.ident);
        }
    }
    let item = model.consts.iter().find(|it| differs(model, &Mentions::of_type(&it.written.ty)))?;
    reason(&item.written.ident)
}

/// Why a method cannot be called on a value that the app holds.
pub fn of_method(model: &Model, method: &Method) -> Option<String> {
    match method.sig.receiver {
        Some(Receiver::Value | Receiver::Typed(_)) => {
            Some(format!("`{}` takes more than `&self` or `&mut self`", method.sig.ident))
        }
        _ => in_signature(model, method),
    }
}

/// Why no value can be the port's adapter, and what to do. A method that has a default body is no
/// obstacle: the app runs that.
pub fn to_value(model: &Model) -> Option<String> {
    let mut required = model.methods.iter().filter(|it| it.default_body().is_none());
    let reason = in_items(model).or_else(|| required.find_map(|it| of_method(model, it)))?;
    let port = &model.def.ident;
    Some(format!(
        "a value cannot be the adapter of `{port}`, since {reason}, and the app only lends the value; \
         move that to another trait, or write the adapter as `#[entrait] impl {port}Impl for YourAdapter`"
    ))
}
