//! Binds each hook to the constructor of its value, and says why one cannot be bound.

use syn::Type;

use super::graph::{Key, Lifecycle};
use super::keys::{Keys, Parameter};
use super::pattern::Match;
use super::read::{Constructor, Hook, HookKind, Returns};
use crate::syntax::errors::Errors;
use crate::syntax::types;

/// A hook, with its parameters found.
pub struct Bound {
    pub hook: Hook,
    pub parameters: Vec<Parameter>,
}

pub struct Binder<'a> {
    pub constructors: &'a [Constructor],
    /// For each constructor, its key.
    pub provides: &'a [Key],
    pub keys: &'a mut Keys,
    /// If not, a constructor that could not be read may be the one that a hook misses.
    pub is_complete: bool,
}

impl Binder<'_> {
    /// For each constructor, the hooks of its value. One for the exact type comes before a generic one.
    pub fn bind(mut self, hooks: Vec<Hook>, errors: &mut Errors) -> Vec<Vec<Bound>> {
        let mut all: Vec<Vec<Bound>> = self.constructors.iter().map(|_| Vec::new()).collect();
        let (exact, generic): (Vec<_>, Vec<_>) =
            hooks.into_iter().partition(|it| it.params.is_empty());
        for hook in exact {
            errors.check(self.bind_one(hook, &mut all));
        }
        for hook in generic {
            errors.check(self.bind_generic(&hook, &mut all));
        }
        all
    }

    fn bind_one(&mut self, mut hook: Hook, all: &mut [Vec<Bound>]) -> syn::Result<()> {
        let parameters = self.keys.parameters(&hook.call);
        let Some(value) = parameters.first() else { return Ok(()) };
        let refuse = |problem| Err(syn::Error::new_spanned(&value.ty, problem));
        let Some(index) = self.provides.iter().position(|key| *key == value.key) else {
            let problem = self.without_constructor(&hook, value.key);
            return if self.is_complete { refuse(problem) } else { Ok(()) };
        };
        let lifecycle = self.constructors[index].lifecycle;
        if let Some(problem) = self.misfit(&hook, value, lifecycle, &all[index]) {
            return refuse(problem);
        }
        self.read_nested(&mut hook, value.key)?;
        all[index].push(Bound { hook, parameters });
        Ok(())
    }

    /// Binds it to each scoped value that it matches, and that has no such hook for its exact type.
    fn bind_generic(&mut self, hook: &Hook, all: &mut [Vec<Bound>]) -> syn::Result<()> {
        let Some(value) = hook.call.needs.first() else { return Ok(()) };
        let is_exact = |it: &Bound| it.hook.kind == hook.kind && it.hook.params.is_empty();
        let mut is_matched = false;
        for (index, constructor) in self.constructors.iter().enumerate() {
            let is_scoped = constructor.lifecycle == Lifecycle::Scoped;
            let Some(instance) = instance(hook, &constructor.provides).filter(|_| is_scoped) else {
                continue;
            };
            is_matched = true;
            if !all[index].iter().any(is_exact) {
                // The instance's type may be the constructor's own tokens.
                let at_hook = |error| syn::Error::new_spanned(value, error);
                self.bind_one(instance, all).map_err(at_hook)?;
            }
        }
        if is_matched || !self.is_complete {
            return Ok(());
        }
        let ident = &hook.call.ident;
        let message = format!(
            "`{ident}` matches the value of no `#[scoped]` constructor; write its type as a constructor's \
             is written, with type parameters where they differ, or remove the hook"
        );
        Err(syn::Error::new_spanned(value, message))
    }

    fn without_constructor(&self, hook: &Hook, key: Key) -> String {
        let name = &self.keys.names[key];
        let ident = &hook.call.ident;
        let verb = hook.kind.verb();
        let mark = hook.kind.constructor_mark();
        format!(
            "`{ident}` {verb}s `{name}`, which has no constructor; write a `#[{mark}]` that returns `{name}`, \
             in place of any input of that type. \
             A blueprint {verb}s only what it builds, and types are matched as they are written"
        )
    }

    /// Why the hook cannot be one of a value with this lifecycle and these `earlier` hooks.
    fn misfit(
        &self,
        hook: &Hook,
        value: &Parameter,
        lifecycle: Lifecycle,
        earlier: &[Bound],
    ) -> Option<String> {
        use HookKind::{Abort, Finish, Nest, Stop};
        let name = &self.keys.names[value.key];
        let mark = hook.kind.name();
        let verb = hook.kind.verb();
        let rival =
            earlier.iter().find(|it| it.hook.kind == hook.kind).map(|it| &it.hook.call.ident);
        Some(match (hook.kind, lifecycle, rival) {
            (_, Lifecycle::Transient, _) => format!(
                "`{name}` is transient, so nothing holds it for `#[{mark}]` to {verb}; make it `#[{}]`{}",
                hook.kind.constructor_mark(),
                if hook.kind.returns() == Returns::Value { "" } else { ", or implement `Drop`" },
            ),
            (_, Lifecycle::View, _) => {
                format!("`{name}` is only a view; {verb} the value that it is a part of")
            }
            (Stop, Lifecycle::Singleton, _) if value.is_exclusive() => {
                format!("others may still have the app when it stops; take `&{name}`")
            }
            (Stop, Lifecycle::Singleton, _) => return None,
            (Stop, Lifecycle::Scoped, _) => format!(
                "`#[stop]` ends a singleton, and `{name}` is scoped; write `#[finish]`, and take `{name}` by value"
            ),
            (Finish, Lifecycle::Singleton, _) => format!(
                "`#[finish]` ends a scoped value, and `{name}` is a singleton; write `#[stop]`, and take `&{name}`"
            ),
            (Nest | Abort, Lifecycle::Singleton, _) => format!(
                "`#[{mark}]` is for a value that a unit of work builds, and `{name}` is a singleton; \
                 make it `#[scoped]`, and list it in that unit's `builds`"
            ),
            (_, _, Some(first)) if !hook.params.is_empty() => format!(
                "`{first}` and `{}` both match `{name}`; remove one, or write a `#[{mark}]` hook \
                 for exactly `{name}`, which comes first",
                hook.call.ident
            ),
            (Finish, _, Some(first)) => {
                format!("`{name}` is already finished by `{first}`; do both in one hook")
            }
            (Abort, _, Some(first)) => {
                format!("`{name}` is already aborted by `{first}`; do both in one hook")
            }
            (Nest, _, Some(first)) => {
                format!("`{name}` is already nested by `{first}`; remove one")
            }
            (Nest, _, None) if value.is_exclusive() => {
                format!("the caller keeps the outer value; take `&{name}`")
            }
            (Finish | Abort | Nest, Lifecycle::Scoped, None) => return None,
        })
    }

    /// A nest hook returns its value, or a `Result` of it under any name.
    fn read_nested(&self, hook: &mut Hook, key: Key) -> syn::Result<()> {
        if hook.kind.returns() != Returns::Value {
            return Ok(());
        }
        let is_value = |ty: &Type| self.keys.find(ty) == Some(key);
        let is_result = |ty: &Type| {
            let arguments = types::named(ty).map(types::type_arguments).unwrap_or_default();
            types::may_be_result(ty) && arguments.first().is_some_and(|first| is_value(first))
        };
        let name = &self.keys.names[key];
        let message = format!(
            "a `#[nest]` hook makes the inner `{name}`; return `{name}`, or a `Result` of it"
        );
        match &hook.output {
            Some(output) if is_value(output) => {}
            Some(output) if is_result(output) => hook.call.fallible = Some(output.clone()),
            Some(output) => return Err(syn::Error::new_spanned(output, message)),
            None => return Err(syn::Error::new(hook.call.ident.span(), message)),
        }
        Ok(())
    }
}

/// A generic hook as it is for a value of the type `provided`, if it matches that.
fn instance(hook: &Hook, provided: &Type) -> Option<Hook> {
    let pattern = match types::peel(hook.call.needs.first()?) {
        Type::Reference(reference) => &reference.elem,
        whole => whole,
    };
    let mut found = Match::new(&hook.params, pattern, provided)?;
    let mut instance = hook.clone();
    let Hook { call, output, .. } = &mut instance;
    for ty in call.needs.iter_mut().chain(&mut call.fallible).chain(output) {
        found.apply(ty);
    }
    Some(instance)
}
