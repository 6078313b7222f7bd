//! What keeps a function from running in a unit of work.

use syn::{Type, TypeParamBound, WherePredicate};

use crate::model::signature::{Receiver, Signature};
use crate::model::{Method, Model, Route};
use crate::syntax::borrows::Borrows;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::spelling;
use crate::syntax::types;

/// What tells a result's error type.
pub enum ErrorType {
    /// The `E` of a result that is spelt `Result<T, E>`.
    Written(Type),
    /// Any other result, with `()` for a value that is generic. The compiler must find its error.
    HiddenIn(Type),
}

pub fn error_of(model: &Model, sig: &Signature, output: &Type) -> ErrorType {
    let last = types::named(output).filter(|last| last.ident == "Result");
    if let Some([_, error]) = last.map(types::type_arguments).as_deref() {
        return ErrorType::Written((*error).clone());
    }
    let mut result = output.clone();
    if let Type::Path(path) = types::peel_mut(&mut result)
        && let Some(value) = types::type_arguments_mut(&mut path.path).into_iter().next()
        && is_generic(model, sig, value)
    {
        *value = syn::parse_quote!(());
    }
    ErrorType::HiddenIn(result)
}

pub fn is_generic(model: &Model, sig: &Signature, ty: &Type) -> bool {
    let mentions = Mentions::of_type(ty);
    sig.generics.is_mentioned(&mentions) || model.def.generics.is_mentioned(&mentions)
}

pub fn of(model: &Model, method: &Method) -> Option<syn::Error> {
    let sig = &method.sig;
    let function = method.function()?;
    let name = &sig.ident;
    let at_name = |message: String| Some(syn::Error::new(name.span(), message));
    let on = |tokens: &dyn quote::ToTokens, message: String| {
        Some(syn::Error::new_spanned(tokens, message))
    };
    let lifetime = match &sig.receiver {
        Some(Receiver::Ref { lifetime, mutable: false })
            if function.takes_deps && matches!(model.route, Route::Functions) =>
        {
            lifetime
        }
        _ => {
            return at_name(format!(
                "`{name}` runs on a unit of work, which it shares with the adapters; take `deps: &impl Bounds` first, \
                 or remove `within`"
            ));
        }
    };
    let Some(output) = sig.output.as_ref().filter(|it| types::may_be_result(it)) else {
        let value = sig.output.as_ref().map_or_else(|| "()".to_owned(), spelling);
        let message = format!(
            "a `within` function must return a `Result`, whose `Ok` finishes the unit and whose `Err` drops it; \
             write `{}-> Result<{value}, Error>`",
            if sig.output.as_ref().is_some_and(|it| Mentions::of_type(it).impl_trait) {
                "async fn .. "
            } else {
                ""
            },
        );
        return match &sig.output {
            Some(output) => on(output, message),
            None => at_name(message),
        };
    };
    if let Some(bound) = function.cyclic.first() {
        let message = format!(
            "`{name}` runs within a unit, and so cannot need `{}`, which leads back to its own trait; \
             remove that bound, and call the function itself with `deps`",
            spelling(bound)
        );
        return on(bound, message);
    }
    if let Some(bound) = function.needs.iter().find(|it| matches!(it, TypeParamBound::Lifetime(_)))
    {
        return on(bound, "a unit borrows its caller, so its deps outlive nothing; remove this, and for a task use `Detach`".to_owned());
    }
    let borrows = Borrows::of([output]);
    if borrows.elided > 0
        || Mentions::of_type(output).impl_trait
        || lifetime.as_ref().is_some_and(|it| borrows.variables().any(|other| other == it))
    {
        return on(output, "the unit has ended when the method returns, so the result cannot borrow from the deps or be `impl Trait`; return an owned type".to_owned());
    }
    let predicates = sig
        .generics
        .predicates
        .iter()
        .chain(&function.conditions)
        .chain(&model.def.generics.predicates);
    let in_bounds = function.needs.iter().any(|it| Mentions::of_bound(it).has_self());
    if sig.mentions().has_self() || in_bounds || predicates.into_iter().any(says_more_of_self) {
        return at_name(format!(
            "the deps of `{name}` are a unit of work, whose type its callers do not know; name that type nowhere else, \
             and keep its bounds free of a module function's own parameters. Bound an associated type in place: \
             `impl Repo<Error: Display>`"
        ));
    }
    if let Some(error) = model.settings.retry.as_ref().and_then(|_| super::retry::obstacle(sig)) {
        return Some(error);
    }
    let (ErrorType::Written(error) | ErrorType::HiddenIn(error)) = error_of(model, sig, output);
    let generic = sig.generics.names().find(|it| Mentions::of_type(&error).has(it))?;
    on(
        &error,
        format!(
            "the unit's error must convert into this one, which cannot be said for every `{generic}`; make `{name}` a function with a trait of its own"
        ),
    )
}

/// Whether a predicate says more of the deps than how long they live.
fn says_more_of_self(predicate: &WherePredicate) -> bool {
    let WherePredicate::Type(it) = predicate else { return false };
    Mentions::of_predicates([predicate]).has_self()
        && it.bounds.iter().any(|it| types::bound_name(it).is_some())
}
