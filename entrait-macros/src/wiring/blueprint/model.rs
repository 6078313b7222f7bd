//! A blueprint's functions and options as a solved graph.

use syn::{Ident, Type};

use super::graph::{self, Graph, Key, Lifecycle, Need, Plan, Solution, Source};
use super::keys::{Keys, Passing};
use super::read::{Call, Constructor, Ending, Functions, Hook, Target};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::spelling;
use crate::syntax::types;
use crate::wiring::lend::{self, Pointee, Provider};
use crate::wiring::select;

pub struct Blueprint {
    pub app: Target,
    pub scopes: Vec<Target>,
    pub constructors: Vec<Constructor>,
    /// For each constructor, one for each of its needs in the graph.
    pub parameters: Vec<Vec<Parameter>>,
    /// For each constructor, the hooks that end its value.
    pub hooks: Vec<Vec<Bound>>,
    pub keys: Keys,
    pub graph: Graph,
    pub solution: Solution,
    /// The values that provide ports.
    pub providers: Vec<(Key, Provider)>,
    /// The values that are lent as trait objects.
    pub objects: Vec<(Key, Type)>,
    /// An error that was reported. The types are still generated, with this for their bodies.
    pub fault: Option<syn::Error>,
}

#[derive(Clone)]
pub struct Parameter {
    pub function: Ident,
    pub ty: Type,
    pub key: Key,
    pub passing: Passing,
}

/// A hook, with its parameters found.
pub struct Bound {
    pub hook: Hook,
    pub parameters: Vec<Parameter>,
}

fn parameters(call: &Call, keys: &mut Keys) -> Vec<Parameter> {
    let find = |ty: &Type| {
        let (key, passing) = keys.need(ty);
        Parameter { function: call.ident.clone(), ty: ty.clone(), key, passing }
    };
    call.needs.iter().map(find).collect()
}

impl Parameter {
    /// Whether it keeps others from having the value. A `&mut` does as much as a move.
    fn is_exclusive(&self) -> bool {
        let is_shared =
            matches!(types::peel(&self.ty), Type::Reference(it) if it.mutability.is_none());
        !is_shared
    }
}

impl Blueprint {
    pub fn new(
        krate: &syn::Path,
        mut app: Target,
        mut scopes: Vec<Target>,
        Functions { constructors, hooks }: Functions,
        errors: &mut Errors,
    ) -> Self {
        let mut keys = Keys::default();
        let mut inputs = |target: &mut Target| {
            Vec::from_iter(target.inputs.iter_mut().map(|ty| keys.provide(owned_input(ty, errors))))
        };
        let (app_inputs, scope_inputs) =
            (inputs(&mut app), Vec::from_iter(scopes.iter_mut().map(inputs)));
        let provides: Vec<_> = constructors.iter().map(|it| keys.provide(&it.provides)).collect();
        let mut parameters: Vec<_> =
            constructors.iter().map(|it| parameters(&it.call, &mut keys)).collect();
        let is_complete = errors.is_empty();
        let hooks = bind(hooks, &constructors, &provides, &mut keys, is_complete, errors);

        let mut nodes = Vec::new();
        for (index, constructor) in constructors.iter().enumerate() {
            let own = parameters[index].len();
            parameters[index]
                .extend(hooks[index].iter().flat_map(|it| &it.parameters[1..]).cloned());
            let need = |(at, it): (usize, &Parameter)| Need {
                key: it.key,
                by_value: it.is_exclusive(),
                for_hook: at >= own,
            };
            let needs = parameters[index].iter().enumerate().map(need).collect();
            nodes.push(graph::Constructor {
                lifecycle: constructor.lifecycle,
                provides: provides[index],
                needs,
            });
        }
        let scope = |(target, inputs): (&Target, _)| graph::Scope {
            inputs,
            builds: target.builds.iter().map(|ty| keys.of(ty)).collect(),
        };
        let graph_scopes = scopes.iter().zip(scope_inputs).map(scope).collect();
        let graph = Graph {
            scopes: graph_scopes,
            keys: keys.names.len(),
            constructors: nodes,
            inputs: app_inputs,
        };
        let mut blueprint = Self {
            app,
            scopes,
            constructors,
            parameters,
            hooks,
            keys,
            solution: graph.solve(),
            graph,
            providers: Vec::new(),
            objects: Vec::new(),
            fault: None,
        };
        blueprint.lend(krate, errors);
        blueprint.report(is_complete, errors);
        blueprint.fault = errors.first().cloned();
        blueprint
    }

    /// Takes in the options `provides` and `ref`.
    fn lend(&mut self, krate: &syn::Path, errors: &mut Errors) {
        let all =
            || self.constructors.iter().zip(self.graph.constructors.iter().map(|it| it.provides));
        let provided = || all().filter(|(it, _)| !it.lending.ports.is_empty());
        let mut selections = std::mem::take(&mut self.app.selections);
        for (constructor, key) in provided() {
            let others = provided().filter(|(_, other)| *other != key);
            let mut taken: Vec<_> =
                others.map(|(it, _)| spelling(&Pointee::of(&it.owned, None).ty)).collect();
            let names = self.keys.names.iter().enumerate().filter(|(other, _)| *other != key);
            taken.extend(names.map(|(_, name)| name.clone()));
            let provider =
                Provider::new(&constructor.owned, key, Some(&taken), &Default::default());
            selections.extend(provider.selections(krate, &constructor.lending.ports));
            let is_view = constructor.lifecycle == Lifecycle::View;
            self.providers.push((key, if is_view { provider.shared() } else { provider }));
        }
        self.app.selections = select::distinct(selections, errors);
        let mut objects = Vec::new();
        for (constructor, key) in all() {
            for object in &constructor.lending.objects {
                lend::add_object(
                    &mut objects,
                    (&key, &spelling(&constructor.call.ident)),
                    object,
                    errors,
                );
            }
        }
        self.objects = objects.into_iter().map(|(key, _, object)| (key, object)).collect();
    }

    /// The app and then the scopes.
    pub fn targets(&self) -> impl Iterator<Item = (&Target, &Plan)> {
        [(&self.app, &self.solution.app)]
            .into_iter()
            .chain(self.scopes.iter().zip(&self.solution.scopes))
    }

    /// The constructors that a plan runs, in its order.
    pub fn runs<'a>(&'a self, plan: &'a Plan) -> impl Iterator<Item = &'a Call> {
        plan.steps.iter().map(|step| &self.constructors[step.constructor].call)
    }

    /// The hooks of the values that a plan builds.
    pub fn endings<'a>(&'a self, plan: &'a Plan) -> impl Iterator<Item = &'a Call> {
        plan.steps.iter().flat_map(|step| &self.hooks[step.constructor]).map(|it| &it.hook.call)
    }

    pub fn is_in_app(&self, key: Key) -> bool {
        let is_singleton =
            |index: usize| self.constructors[index].lifecycle == Lifecycle::Singleton;
        self.graph.inputs.contains(&key) || self.constructor_of(key).is_some_and(is_singleton)
    }

    /// The constructor that provides `key`.
    pub fn constructor_of(&self, key: Key) -> Option<usize> {
        match self.solution.sources[key] {
            Some(Source::Constructor(index)) => Some(index),
            _ => None,
        }
    }
}

fn owned_input<'a>(ty: &'a mut Type, errors: &mut Errors) -> &'a Type {
    if Borrows::of([&*ty]).elided > 0 {
        let message = "an input is kept, and so cannot borrow; take an owned value or an `Arc`, or write `'static`";
        errors.on(&*ty, message);
        borrows::fill(ty, &types::lifetime("'static"));
    }
    ty
}

/// Sorts the hooks by the constructor whose value they end.
fn bind(
    hooks: Vec<Hook>,
    constructors: &[Constructor],
    provides: &[Key],
    keys: &mut Keys,
    is_complete: bool,
    errors: &mut Errors,
) -> Vec<Vec<Bound>> {
    let mut bound: Vec<Vec<Bound>> = constructors.iter().map(|_| Vec::new()).collect();
    for hook in hooks {
        let parameters = parameters(&hook.call, keys);
        let Some(value) = parameters.first() else { continue };
        let (name, ident, ending) = (&keys.names[value.key], &hook.call.ident, hook.ending);
        let own = if ending == Ending::Stop { "singleton" } else { "scoped" };
        let Some(index) = provides.iter().position(|key| *key == value.key) else {
            let message = format!(
                "`{ident}` ends `{name}`, which has no constructor; write a `#[{own}]` that returns `{name}`. \
                 A blueprint ends only what it builds, and types are matched as they are written"
            );
            // A constructor that could not be read may be the one.
            is_complete.then(|| errors.on(&value.ty, message));
            continue;
        };
        let problem = match (ending, constructors[index].lifecycle, bound[index].first()) {
            (Ending::Stop, Lifecycle::Singleton, _) if value.is_exclusive() => {
                format!("others may still have the app when it stops; take `&{name}`")
            }
            (Ending::Finish, Lifecycle::Scoped, Some(first)) => format!(
                "`{name}` is already finished by `{}`; do both in one hook",
                first.hook.call.ident
            ),
            (Ending::Stop, Lifecycle::Singleton, _) | (Ending::Finish, Lifecycle::Scoped, None) => {
                bound[index].push(Bound { hook, parameters });
                continue;
            }
            (Ending::Stop, Lifecycle::Scoped, _) => {
                format!(
                    "`#[stop]` ends a singleton, and `{name}` is scoped; write `#[finish]`, and take `{name}` by value"
                )
            }
            (Ending::Finish, Lifecycle::Singleton, _) => {
                format!(
                    "`#[finish]` ends a scoped value, and `{name}` is a singleton; write `#[stop]`, and take `&{name}`"
                )
            }
            (_, Lifecycle::Transient, _) => format!(
                "`{name}` is transient, so nothing holds it for `#[{}]` to end; make it `#[{own}]`, or implement `Drop`",
                ending.name()
            ),
            (_, Lifecycle::View, _) => {
                format!("`{name}` is only a view; end the value that it is a part of")
            }
        };
        errors.on(&value.ty, problem);
    }
    bound
}
