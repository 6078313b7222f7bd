//! Reports the graph's problems, and the mistakes that only the types show.

use syn::Type;

use super::graph::{Lifecycle, Plan, Problem};
use super::hooks::Bound;
use super::model::Blueprint;
use super::read::{HookKind, Target};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::spelling;
use crate::syntax::types;

impl Blueprint {
    pub(super) fn report(&self, errors: &mut Errors) {
        let mut said = Vec::new();
        for problem in &self.solution.problems {
            let error = self.explain(problem);
            // Several inputs that a unit lacks may lead back to one parameter.
            let is_told = !self.is_complete || said.contains(&error.to_string());
            if !(is_told && matches!(problem, Problem::Missing { .. })) {
                said.push(error.to_string());
                errors.push(error);
            }
        }
        for (target, plan) in self.targets().filter(|_| self.is_complete) {
            errors.check(self.check_error_type(target, plan));
        }
        self.check_kept(errors);
        self.check_given(errors);
        if errors.is_empty() {
            self.check_unit_hooks(errors);
        }
        for object in self.objects.iter().filter(|_| self.solution.problems.is_empty()) {
            if !self.is_part_of_app(object.value) {
                errors.on(&object.ty, "the app lends trait objects, and this is a part of a scope's value; use `provides` with a port");
            }
        }
    }

    fn check_error_type(&self, target: &Target, plan: &Plan) -> syn::Result<()> {
        let mut calls = self.runs(plan).chain(self.hooks_of(target, plan));
        let Some(call) = calls.find(|it| it.fallible.is_some()) else { return Ok(()) };
        if target.error.is_some() {
            return Ok(());
        }
        let name = &target.name.ident;
        let ident = &call.ident;
        let message = format!(
            "`{name}` runs `{ident}`, which can fail; add `error = Type` after `{name}`, with a type that its error converts into"
        );
        Err(syn::Error::new(name.span(), message))
    }

    /// Only a unit nests or aborts. A generic hook needs just one value that a unit builds.
    fn check_unit_hooks(&self, errors: &mut Errors) {
        let is_run = |bound: &Bound| {
            let has_it = |hooks: &[Bound]| {
                hooks.iter().any(|it| it.hook.call.ident == bound.hook.call.ident)
            };
            let mut all = self.hooks.iter().enumerate();
            all.any(|(index, hooks)| has_it(hooks) && self.is_built_by_a_unit(index))
        };
        let mut reported = Vec::new();
        for (index, hooks) in self.hooks.iter().enumerate() {
            let is_idle = |it: &&Bound| it.hook.kind.needs_a_unit() && !is_run(it);
            let Some(Bound { hook, parameters }) = hooks.iter().find(is_idle) else { continue };
            if reported.contains(&&hook.call.ident) {
                continue;
            }
            reported.push(&hook.call.ident);
            let name = spelling(&self.constructors[index].provides);
            let message = format!(
                "`#[{}]` is for a value that a unit of work builds, and no unit builds `{name}`; \
                 list it in one: `scope(Name, unit = Kind, builds({name}))`",
                hook.kind.name()
            );
            errors.on(parameters.first().map(|it| &it.ty), message);
        }
    }

    /// A unit would join a scope that is given the unit's value, and nothing finishes an input.
    fn check_given(&self, errors: &mut Errors) {
        for (target, scope) in self.scopes.iter().zip(&self.graph.scopes) {
            for (ty, key) in target.inputs.iter().zip(&scope.inputs) {
                let Some(index) = self.constructor_of(*key) else { continue };
                let has_finish =
                    self.hooks[index].iter().any(|it| it.hook.kind == HookKind::Finish);
                if has_finish && self.is_built_by_a_unit(index) {
                    let name = spelling(ty);
                    let message = format!(
                        "`{name}` is finished by the unit that builds it, and as an input it never would be; \
                         list it under `builds` in place of `inputs`"
                    );
                    errors.on(ty, message);
                }
            }
        }
    }

    /// A value that is kept beside what it borrows from could not be moved.
    fn check_kept(&self, errors: &mut Errors) {
        const WAYS: &str = "let it own what it uses, through an `Arc` or a clone";
        for constructor in self.constructors.iter().filter(|it| it.borrows) {
            let name = spelling(&constructor.provides);
            let instead = match types::peel(&constructor.provides) {
                Type::Reference(_) => "`#[view]`",
                _ => "`#[transient]` and list it in no `builds`",
            };
            if matches!(constructor.lifecycle, Lifecycle::Singleton | Lifecycle::Scoped) {
                let message = format!(
                    "`{name}` borrows, and a value that is kept cannot; {WAYS}, or make it {instead}"
                );
                errors.on(&constructor.provides, message);
            }
        }
        for (target, scope) in self.scopes.iter().zip(&self.graph.scopes) {
            for (ty, key) in target.builds.iter().zip(&scope.builds) {
                let constructor = self.constructor_of(*key).map(|index| &self.constructors[index]);
                if constructor.is_some_and(|it| it.borrows && it.lifecycle == Lifecycle::Transient)
                {
                    let name = spelling(ty);
                    errors.on(ty, format!("`{name}` borrows, and a scope keeps what it builds; {WAYS}, or remove it here"));
                }
            }
        }
    }
}
