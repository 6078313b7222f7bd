//! What is wrong with a blueprint, in the user's words.

use syn::Type;

use super::graph::{Key, Lifecycle, MAX_TRANSIENTS, Plan, Problem, Site, Source};
use super::hooks::Bound;
use super::model::Blueprint;
use super::read::{Call, HookKind, Target};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::spelling;
use crate::syntax::types;

impl Blueprint {
    /// Unless `is_complete`, a function or an input that could not be read may be what is missing.
    pub(super) fn report(&self, is_complete: bool, errors: &mut Errors) {
        for problem in &self.solution.problems {
            if is_complete || !matches!(problem, Problem::Missing { .. }) {
                errors.push(self.explain(problem));
            }
        }
        for (target, plan) in self.targets().filter(|_| is_complete) {
            errors.check(self.check_error_type(target, plan));
        }
        self.check_kept(errors);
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
        match (
            &target.error,
            self.runs(plan).chain(self.hooks_of(target, plan)).find(|it| it.fallible.is_some()),
        ) {
            (None, Some(Call { ident, .. })) => {
                let name = &target.name.ident;
                let message = format!(
                    "`{name}` runs `{ident}`, which can fail; add `error = Type` after `{name}`, with a type that its error converts into"
                );
                Err(syn::Error::new(name.span(), message))
            }
            _ => Ok(()),
        }
    }

    /// Only a unit nests or aborts.
    fn check_unit_hooks(&self, errors: &mut Errors) {
        let units = || self.targets().filter(|(target, _)| target.unit.is_some());
        for (index, hooks) in self.hooks.iter().enumerate() {
            let is_for_units =
                |it: &&Bound| matches!(it.hook.kind, HookKind::Nest | HookKind::Abort);
            let Some(Bound { hook, parameters }) = hooks.iter().find(is_for_units) else {
                continue;
            };
            let builds = |plan: &Plan| plan.steps.iter().any(|step| step.constructor == index);
            if !units().any(|(_, plan)| builds(plan)) {
                let name = spelling(&self.constructors[index].provides);
                let message = format!(
                    "`#[{}]` is for a value that a unit of work builds, and no unit builds `{name}`; \
                     list it in one: `scope(Name, unit = Kind, builds({name}))`",
                    hook.kind.name()
                );
                errors.on(parameters.first().map(|it| &it.ty), message);
            }
        }
    }

    /// A value that is kept beside what it borrows from could not be moved.
    fn check_kept(&self, errors: &mut Errors) {
        const WAYS: &str = "let it own what it uses, through an `Arc` or a clone";
        for constructor in self.constructors.iter().filter(|it| it.borrows) {
            let name = spelling(&constructor.provides);
            let instead = match types::peel(&constructor.provides) {
                Type::Reference(_) => "#[view]",
                _ => "#[transient]",
            };
            if matches!(constructor.lifecycle, Lifecycle::Singleton | Lifecycle::Scoped) {
                let message = format!(
                    "`{name}` borrows, and a value that is kept cannot; {WAYS}, or make it `{instead}`"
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

    fn is_hook(&self, site: Site) -> bool {
        matches!(site, Site::Parameter { constructor, need } if self.graph.constructors[constructor].needs[need].for_hook)
    }

    /// A cycle that a hook closes: it takes a value that is made of the one that it ends.
    fn ended_before(&self, path: &[usize]) -> Option<syn::Error> {
        path.iter().zip(path.iter().cycle().skip(1)).find_map(|(user, next)| {
            let node = &self.graph.constructors[*user];
            let next = self.graph.constructors[*next].provides;
            let need = node.needs.iter().position(|it| it.key == next).filter(|it| node.needs[*it].for_hook)?;
            let parameter = &self.parameters[*user][need];
            let hook = &parameter.function;
            let value = &self.keys.names[node.provides];
            let later = &self.keys.names[next];
            let message = format!(
                "`{hook}` ends `{value}`, and cannot take `{later}`, which is not built before it and so has ended by then; \
                 do this work in a hook of `{later}`"
            );
            Some(syn::Error::new_spanned(&parameter.ty, message))
        })
    }

    /// A constructor that may return the `key` in a `Result` under another name.
    fn hidden_in_result(&self, key: Key) -> Option<&Call> {
        let is_first = |ty: &Type| {
            let first =
                types::named(ty).and_then(|last| types::type_arguments(last).first().copied());
            first.is_some_and(|it| spelling(it) == self.keys.names[key])
        };
        self.constructors
            .iter()
            .find(|it| it.may_be_result && is_first(&it.provides))
            .map(|it| &it.call)
    }

    fn site(&self, site: Site) -> (&Type, &syn::Ident) {
        match site {
            Site::Parameter { constructor, need } => {
                let parameter = &self.parameters[constructor][need];
                (&parameter.ty, &parameter.function)
            }
            Site::Builds { scope, entry } => {
                (&self.scopes[scope].builds[entry], &self.scopes[scope].name.ident)
            }
        }
    }

    fn source(&self, source: Source) -> (&Type, String) {
        let input = |target: &Target| format!("the `inputs` of `{}`", target.name.ident);
        match source {
            Source::AppInput(index) => (&self.app.inputs[index], input(&self.app)),
            Source::ScopeInput { scope, input: index } => {
                (&self.scopes[scope].inputs[index], input(&self.scopes[scope]))
            }
            Source::Constructor(index) => (
                &self.constructors[index].provides,
                format!("the constructor `{}`", self.constructors[index].call.ident),
            ),
        }
    }

    /// `A -> B -> C`, by what the constructors provide.
    fn chain(&self, constructors: &[usize], last: Key) -> String {
        let keys =
            constructors.iter().map(|it| self.graph.constructors[*it].provides).chain([last]);
        keys.map(|key| format!("`{}`", self.keys.names[key])).collect::<Vec<_>>().join(" -> ")
    }

    fn explain(&self, problem: &Problem) -> syn::Error {
        let at = |site, word: &dyn Fn(&syn::Ident) -> String| {
            let (ty, user) = self.site(site);
            syn::Error::new_spanned(ty, word(user))
        };
        match *problem {
            Problem::Twice { key, first, second } => {
                let (_, first) = self.source(first);
                let (ty, second) = self.source(second);
                let name = &self.keys.names[key];
                let what = if [&first, &second].iter().all(|it| it.starts_with("the constructor")) {
                    "has two constructors"
                } else {
                    "is provided twice"
                };
                syn::Error::new_spanned(
                    ty,
                    format!(
                        "`{name}` {what}: {first} and {second}; remove one, or give one of them a newtype"
                    ),
                )
            }
            Problem::Missing { key, site, scope } => at(site, &|user| {
                let name = &self.keys.names[key];
                match scope.map(|scope| &self.scopes[scope].name.ident) {
                    Some(scope) => format!(
                        "`{user}` needs `{name}`, which has no constructor and is not an input of the scope `{scope}`; \
                         list it under that scope's `inputs`, or write a constructor in place of the input"
                    ),
                    None if self.hidden_in_result(key).is_some() => format!(
                        "`{user}` needs `{name}`, which has no constructor; if `{}` returns it in a `Result`, \
                         mark that one `fallible`, as in `#[singleton(fallible)]`",
                        spelling(&self.hidden_in_result(key).map(|it| &it.ident))
                    ),
                    None => format!(
                        "`{user}` needs `{name}`, which has no constructor; write one that returns `{name}`, \
                         or list `{name}` under `inputs`. Types are matched as they are written"
                    ),
                }
            }),
            Problem::Fleeting { key, site } => at(site, &|user| {
                let name = &self.keys.names[key];
                format!("`{user}` can take only values that are held, and `{name}` is transient; make it `#[singleton]` or `#[scoped]`")
            }),
            Problem::Moved { key, site } => at(site, &|user| {
                let name = &self.keys.names[key];
                if self.is_hook(site) {
                    return format!("`{user}` ends only its first parameter; take `&{name}`");
                }
                format!(
                    "`{user}` cannot have `{name}` for itself, since that value is shared; take `&{name}`, or make its constructor `#[transient]`"
                )
            }),
            Problem::Cycle { ref path, site } => self.ended_before(path).unwrap_or_else(|| at(site, &|_| {
                let first = path
                    .first()
                    .map(|it| self.graph.constructors[*it].provides)
                    .unwrap_or_default();
                format!(
                    "these constructors form a cycle, in which each needs the next: {}; remove one of the needs",
                    self.chain(path, first)
                )
            })),
            Problem::Outlives { key, ref through, site } => at(site, &|user| {
                let name = &self.keys.names[key];
                if self.is_hook(site) {
                    return format!("`{user}` runs when the app stops, and `{name}` is scoped; take only what the app holds");
                }
                let own = match site {
                    Site::Parameter { constructor, .. } => vec![constructor],
                    Site::Builds { .. } => Vec::new(),
                };
                let chain = self.chain(&[own, through.clone()].concat(), key);
                format!(
                    "the singleton `{user}` needs `{name}`, which is scoped and so does not live as long ({chain}); make `{user}` `#[scoped]`, or `{name}` a singleton"
                )
            }),
            Problem::TooLarge { constructor } => {
                let ident = &self.constructors[constructor].call.ident;
                let message = format!(
                    "up to `{ident}`, more than {MAX_TRANSIENTS} transients are built, which is entrait's limit; share some of them as `#[singleton]` or `#[scoped]`"
                );
                syn::Error::new(ident.span(), message)
            }
        }
    }
}
