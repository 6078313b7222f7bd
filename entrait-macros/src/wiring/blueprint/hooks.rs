//! Binds each hook to the constructor of its value, and says why one cannot be bound.

use syn::Type;

use super::graph::{Key, Lifecycle};
use super::keys::{Keys, Parameter};
use super::read::{Constructor, Hook, HookKind};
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
    /// For each constructor, the hooks of its value.
    pub fn bind(self, hooks: Vec<Hook>, errors: &mut Errors) -> Vec<Vec<Bound>> {
        let mut all: Vec<Vec<Bound>> = self.constructors.iter().map(|_| Vec::new()).collect();
        for hook in hooks {
            let parameters = self.keys.parameters(&hook.call);
            let Some(value) = parameters.first().cloned() else { continue };
            let mut bound = Bound { hook, parameters };
            let Some(index) = self.provides.iter().position(|key| *key == value.key) else {
                if self.is_complete {
                    errors.on(&value.ty, self.without_constructor(&bound.hook, value.key));
                }
                continue;
            };
            let lifecycle = self.constructors[index].lifecycle;
            if let Some(problem) = self.misfit(&bound.hook, &value, lifecycle, &all[index]) {
                errors.on(&value.ty, problem);
            } else if errors.check(self.read_nested(&mut bound.hook, value.key)).is_some() {
                all[index].push(bound);
            }
        }
        all
    }

    fn without_constructor(&self, hook: &Hook, key: Key) -> String {
        let name = &self.keys.names[key];
        let ident = &hook.call.ident;
        let verb = if hook.kind == HookKind::Nest { "nests" } else { "ends" };
        let mark = hook.kind.constructor_mark();
        format!(
            "`{ident}` {verb} `{name}`, which has no constructor; write a `#[{mark}]` that returns `{name}`. \
             A blueprint {verb} only what it builds, and types are matched as they are written"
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
        let verb = if hook.kind == Nest { "nest" } else { "end" };
        let twin =
            earlier.iter().find(|it| it.hook.kind == hook.kind).map(|it| &it.hook.call.ident);
        Some(match (hook.kind, lifecycle, twin) {
            (_, Lifecycle::Transient, _) => format!(
                "`{name}` is transient, so nothing holds it for `#[{mark}]` to {verb}; make it `#[{}]`{}",
                hook.kind.constructor_mark(),
                if hook.kind == Nest { "" } else { ", or implement `Drop`" },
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
        if hook.kind != HookKind::Nest {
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
