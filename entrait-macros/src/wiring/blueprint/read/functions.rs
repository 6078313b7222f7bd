//! Constructors, as far as their signatures tell.

use syn::{Ident, Type, TypeParamBound};

use crate::model::rules::attrs::Attrs;
use crate::model::rules::deps::{self, Deps};
use crate::model::signature::Signature;
use crate::parse::item::Function;
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::errors::Errors;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::spelling;
use crate::syntax::types;
use crate::syntax::visit_mut::VisitMut;
use crate::wiring::blueprint::graph::Lifecycle;
use crate::wiring::lend::Lending;
use crate::wiring::options::Options;

/// A function that the blueprint calls.
#[derive(Clone)]
pub struct Call {
    pub ident: Ident,
    pub attrs: Attrs,
    pub is_public: bool,
    pub is_async: bool,
    /// The `Result`, if it returns one.
    pub fallible: Option<Type>,
    /// Its parameters, after any deps.
    pub needs: Vec<Type>,
}

pub struct Constructor {
    pub call: Call,
    pub lifecycle: Lifecycle,
    /// As it is written.
    pub provides: Type,
    /// The same, with `'static` for each lifetime of the function's.
    pub owned: Type,
    /// What it provides shows such a lifetime.
    pub borrows: bool,
    /// What it provides may be a `Result` that nobody has said to keep.
    pub may_be_result: bool,
    /// The bounds of its deps, for which it is given the app or a unit's caller.
    pub deps: Option<Vec<TypeParamBound>>,
    pub lending: Lending,
}

pub fn is_vague(sig: &Signature, ty: &Type) -> bool {
    let mentions = Mentions::of_type(ty);
    mentions.impl_trait
        || mentions.has_self()
        || sig.generics.names().any(|name| mentions.has(name))
}

impl Call {
    /// `what` is the function's part in the blueprint, for errors.
    pub fn new(function: &Function, sig: &Signature, what: &str, errors: &mut Errors) -> Self {
        if let Some(receiver) = function.sig.receiver() {
            errors.on(receiver, format!("a {what} is a free function; remove `self`"));
        }
        if sig.is_unsafe {
            let message = format!(
                "a blueprint cannot keep an `unsafe fn`'s contract; call it from a safe {what}"
            );
            errors.on(&function.sig.safety, message);
        }
        let generic = format!(
            "a blueprint finds values by the types that are written, so a {what} cannot be generic"
        );
        let vague = sig.arg_types().chain(&sig.output).find(|ty| is_vague(sig, ty));
        match (sig.generics.names().next(), vague) {
            (Some(param), _) => {
                errors.on(param, format!("{generic}; write a type in place of `{param}`"))
            }
            (None, Some(ty)) => errors.on(
                ty,
                format!(
                    "{generic}; write a type in place of `{}`, such as a `Box<dyn Trait>`",
                    spelling(ty)
                ),
            ),
            (None, None) => {}
        }
        Self {
            ident: sig.ident.clone(),
            attrs: Attrs::new(&function.attrs),
            is_public: matches!(function.vis, syn::Visibility::Public(_)),
            is_async: sig.is_async,
            fallible: None,
            needs: sig.arg_types().filter(|ty| !is_vague(sig, ty)).cloned().collect(),
        }
    }
}

impl Constructor {
    pub fn new(
        function: &Function,
        lifecycle: Lifecycle,
        options: &mut Options,
        errors: &mut Errors,
    ) -> Option<Self> {
        let lending = options.lending(errors);
        let fallible = options.switch("fallible", errors);
        let mut sig = Signature::new(&function.sig);
        let ident = sig.ident.clone();
        let Some(output) = sig.output.clone() else {
            let message = format!(
                "`{ident}` provides nothing; a constructor's return type is what it provides"
            );
            errors.on(&ident, message);
            return None;
        };
        let deps = take_deps(function, &mut sig, lifecycle, errors);
        let mut call = Call::new(function, &sig, "constructor", errors);
        let named = types::named(&output);
        let success = named.and_then(|last| types::type_arguments(last).first().copied());
        let is_result = success.is_some() && named.is_some_and(|last| last.ident == "Result");
        let provides = match (lifecycle, fallible.unwrap_or(is_result), success) {
            (Lifecycle::View, ..) => errors.check(viewed(&call, &output))?,
            (_, false, _) => output.clone(),
            (_, true, Some(success)) => {
                call.fallible = Some(output.clone());
                success.clone()
            }
            (_, true, None) => {
                let message = "a `fallible` constructor provides the first type argument of its result, \
                               and this has none; write `Result<Value, Error>`";
                errors.on(&output, message);
                return None;
            }
        };
        let mut owned = provides.clone();
        let mut borrows = Borrows::of([&provides]).elided > 0;
        let outlive = |written: Option<&syn::Lifetime>| {
            let is_own = written.is_none_or(|it| sig.generics.lifetimes().any(|own| own == it));
            borrows |= is_own;
            is_own.then(|| types::lifetime("'static"))
        };
        borrows::rewriter(outlive).visit_type_mut(&mut owned);
        let may_be_result = fallible.is_none()
            && lifecycle != Lifecycle::View
            && types::may_be_result(&output)
            && !is_result;
        (!is_vague(&sig, &provides)).then_some(Self {
            call,
            lifecycle,
            provides,
            owned,
            borrows,
            may_be_result,
            deps,
            lending,
        })
    }
}

fn take_deps(
    function: &Function,
    sig: &mut Signature,
    lifecycle: Lifecycle,
    errors: &mut Errors,
) -> Option<Vec<TypeParamBound>> {
    let Deps::Generic { mut bounds, .. } =
        deps::is_generic(sig).then(|| deps::take(sig, false))??
    else {
        return None;
    };
    bounds.retain(|it| !types::is_maybe_sized(it));
    let first = function.sig.inputs.first();
    if lifecycle != Lifecycle::Scoped {
        errors.on(first, "only a scoped constructor is given the app, which may not exist yet for any other; take the values that it needs: `&Type`");
    } else if !sig.receiver.as_ref().is_some_and(|it| it.is_shared()) {
        errors.on(first, "a scope only shares its app; write `deps: &impl Bounds`");
    }
    Some(bounds)
}

/// What a view lends.
fn viewed(call: &Call, output: &Type) -> syn::Result<Type> {
    let shared = |ty: &Type| match types::peel(ty) {
        Type::Reference(it) if it.mutability.is_none() => Some(types::peel(&it.elem).clone()),
        _ => None,
    };
    match (&call.needs[..], shared(output)) {
        ([whole], Some(mut part)) if shared(whole).is_some() && !call.is_async => {
            types::keep_together(&mut part);
            Ok(part)
        }
        _ => {
            let ident = &call.ident;
            let message = format!(
                "a view lends a part of one value, at once and without failing; write \
                 `fn {ident}(whole: &Whole) -> &Part`, or make it a `#[singleton]` or `#[scoped]`"
            );
            Err(syn::Error::new(ident.span(), message))
        }
    }
}
