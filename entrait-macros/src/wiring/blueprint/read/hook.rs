//! Hooks, as far as their signatures tell.

use syn::{Ident, Type};

use super::functions::{Call, is_vague};
use super::hook_kind::{HookKind, Returns};
use crate::model::signature::Signature;
use crate::parse::item::Function;
use crate::syntax::errors::Errors;
use crate::syntax::mentions::Mentions;
use crate::syntax::types;

/// The first of its needs is the value that it ends or nests.
#[derive(Clone)]
pub struct Hook {
    pub call: Call,
    pub kind: HookKind,
    /// What it returns, unless that is `()`.
    pub output: Option<Type>,
    /// Its type and const parameters. With any, it is a hook of each value whose type it matches.
    pub params: Vec<Ident>,
}

impl Hook {
    pub fn new(function: &Function, kind: HookKind, errors: &mut Errors) -> Option<Self> {
        let mut sig = Signature::new(&function.sig);
        let params =
            if kind.may_be_generic() { errors.check(take_params(&mut sig))? } else { Vec::new() };
        let mut call = Call::new(function, &sig, "hook", errors);
        let is_unit = |ty: &Type| matches!(types::peel(ty), Type::Tuple(it) if it.elems.is_empty());
        let output = sig.output.clone().filter(|ty| !is_unit(ty));
        match (kind.returns(), &output) {
            // What a nest hook must return is known only once its value is.
            (_, None) | (Returns::Value, _) => {}
            (Returns::Nothing, Some(output)) => errors.on(
                output,
                "an `#[abort]` hook returns nothing, since the unit already has an error to give; \
                 log or ignore this one in the hook",
            ),
            (Returns::MaybeResult, Some(output)) if types::may_be_result(output) => {
                call.fallible = Some(output.clone())
            }
            (Returns::MaybeResult, Some(output)) => {
                errors.on(output, "a hook returns nothing, or a `Result`")
            }
        }
        if sig.args.is_empty() && function.sig.receiver().is_none() {
            errors.on(&sig.ident, kind.without_value(&sig.ident));
        }
        let value = sig.args.first()?;
        let is_reported = is_vague(&sig, &value.ty)
            || (kind.returns() == Returns::Value
                && output.as_ref().is_some_and(|it| is_vague(&sig, it)));
        (!is_reported).then_some(Self { call, kind, output, params })
    }
}

/// Takes the type and const parameters out of `sig`. The value's type must decide each of them.
fn take_params(sig: &mut Signature) -> syn::Result<Vec<Ident>> {
    // Only in the value's type does `impl Trait` stand for any type.
    let others = sig.args.split_off(sig.args.len().min(1));
    sig.name_impl_arguments();
    sig.args.extend(others);

    let params = Vec::from_iter(sig.generics.names().cloned());
    let in_value = Mentions::of_types(sig.arg_types().next());
    if let Some(param) = params.iter().find(|it| !sig.args.is_empty() && !in_value.has(it)) {
        let message = format!(
            "a hook's first parameter decides its type parameters, and `{param}` is not in that type; \
             write a type in place of `{param}`"
        );
        return Err(syn::Error::new(param.span(), message));
    }
    sig.generics.params.retain(|it| matches!(it, syn::GenericParam::Lifetime(_)));
    Ok(params)
}
