//! Hooks, as far as their signatures tell.

use syn::{Ident, Type};

use super::functions::{Call, is_vague};
use crate::model::signature::Signature;
use crate::parse::item::Function;
use crate::syntax::errors::Errors;
use crate::syntax::mentions::Mentions;
use crate::syntax::types;

#[derive(Clone, Copy, PartialEq)]
pub enum HookKind {
    Stop,
    Finish,
    Abort,
    Nest,
}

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

impl HookKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Stop => "stop",
            Self::Finish => "finish",
            Self::Abort => "abort",
            Self::Nest => "nest",
        }
    }

    /// The mark of the constructors whose values it is for.
    pub fn constructor_mark(self) -> &'static str {
        if self == Self::Stop { "singleton" } else { "scoped" }
    }
}

impl Hook {
    pub fn new(function: &Function, kind: HookKind, errors: &mut Errors) -> Option<Self> {
        let mut sig = Signature::new(&function.sig);
        let params = match kind {
            HookKind::Stop => Vec::new(),
            HookKind::Finish | HookKind::Abort | HookKind::Nest => {
                errors.check(take_params(&mut sig))?
            }
        };
        let mut call = Call::new(function, &sig, "hook", errors);
        let is_unit = |ty: &Type| matches!(types::peel(ty), Type::Tuple(it) if it.elems.is_empty());
        let output = sig.output.clone().filter(|ty| !is_unit(ty));
        match (kind, &output) {
            // What a nest hook must return is known only once its value is.
            (_, None) | (HookKind::Nest, _) => {}
            (HookKind::Abort, Some(output)) => errors.on(
                output,
                "an `#[abort]` hook returns nothing, since the unit already has an error to give; \
                 log or ignore this one in the hook",
            ),
            (_, Some(output)) if types::may_be_result(output) => {
                call.fallible = Some(output.clone())
            }
            (_, Some(output)) => errors.on(output, "a hook returns nothing, or a `Result`"),
        }
        if sig.args.is_empty() && function.sig.receiver().is_none() {
            errors.on(&sig.ident, without_value(&sig.ident, kind));
        }
        let value = sig.args.first()?;
        let is_reported = is_vague(&sig, &value.ty)
            || (kind == HookKind::Nest && output.as_ref().is_some_and(|it| is_vague(&sig, it)));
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

fn without_value(ident: &Ident, kind: HookKind) -> String {
    let takes = "a hook takes the value that it ends first";
    match kind {
        HookKind::Stop => format!("{takes}; write `fn {ident}(value: &Value)`"),
        HookKind::Finish | HookKind::Abort => format!("{takes}; write `fn {ident}(value: Value)`"),
        HookKind::Nest => format!(
            "a `#[nest]` hook takes the caller's value first; write `fn {ident}(outer: &Value) -> Value`"
        ),
    }
}
