//! A blueprint's types as a graph, and the graph's problems in the user's words.

use std::collections::HashMap;

use syn::Type;

use super::graph::{self, Graph, Key, MAX_TRANSIENTS, Need, Plan, Problem, Site, Solution, Source};
use super::syntax::{Constructor, Target};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::spelling;
use crate::syntax::types;
use crate::wiring::lend::{Pointee, Provider};
use crate::wiring::select;

pub struct Blueprint {
    pub app: Target,
    pub scopes: Vec<Target>,
    pub constructors: Vec<Constructor>,
    /// Each key's type, as it is written.
    pub names: Vec<String>,
    pub graph: Graph,
    pub solution: Solution,
    /// The values that provide ports.
    pub providers: Vec<(Key, Provider)>,
    /// An error that was reported. The types are still generated, with this for their bodies.
    pub fault: Option<syn::Error>,
}

#[derive(Default)]
struct Keys {
    names: Vec<String>,
    by_name: HashMap<String, Key>,
}

impl Keys {
    fn of(&mut self, ty: &Type) -> Key {
        *self.by_name.entry(spelling(types::peel(ty))).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() - 1
        })
    }

    fn all(&mut self, types: &[Type]) -> Vec<Key> {
        types.iter().map(|ty| self.of(ty)).collect()
    }

    /// `&X` borrows an `X`, unless the reference itself is what something provides.
    fn need(&mut self, ty: &Type, provided: usize) -> Need {
        let is_provided = |keys: &Self| {
            keys.by_name.get(&spelling(types::peel(ty))).is_some_and(|key| *key < provided)
        };
        match types::peel(ty) {
            Type::Reference(it) if it.lifetime.is_none() || !is_provided(self) => {
                // A `&mut` wants the value for itself, as much as a move does.
                Need { key: self.of(&it.elem), by_value: it.mutability.is_some() }
            }
            _ => Need { key: self.of(ty), by_value: true },
        }
    }
}

impl Blueprint {
    pub fn new(
        krate: &syn::Path,
        mut app: Target,
        scopes: Vec<Target>,
        constructors: Vec<Constructor>,
        errors: &mut Errors,
    ) -> Self {
        let mut keys = Keys::default();
        let inputs = keys.all(&app.inputs);
        let scope_inputs: Vec<_> = scopes.iter().map(|scope| keys.all(&scope.inputs)).collect();
        let provides: Vec<_> = constructors.iter().map(|it| keys.of(&it.provides)).collect();
        let provided = keys.names.len();
        let nodes = constructors.iter().zip(provides).map(|(it, provides)| graph::Constructor {
            lifecycle: it.lifecycle,
            provides,
            needs: it.needs.iter().map(|ty| keys.need(ty, provided)).collect(),
        });
        let nodes = nodes.collect();
        let graph_scopes = scopes
            .iter()
            .zip(scope_inputs)
            .map(|(it, inputs)| graph::Scope { inputs, builds: keys.all(&it.builds) });
        let graph = Graph {
            scopes: graph_scopes.collect(),
            keys: keys.names.len(),
            constructors: nodes,
            inputs,
        };
        let solution = graph.solve();

        let provided = constructors
            .iter()
            .zip(&graph.constructors)
            .filter(|(it, _)| !it.lending.ports.is_empty());
        let mut providers = Vec::new();
        for (constructor, node) in provided.clone() {
            let others = provided.clone().filter(|(_, it)| it.provides != node.provides);
            let mut taken: Vec<_> =
                others.map(|(it, _)| spelling(&Pointee::of(&it.provides, None).ty)).collect();
            taken.extend(
                keys.names
                    .iter()
                    .enumerate()
                    .filter(|(key, _)| *key != node.provides)
                    .map(|(_, it)| it.clone()),
            );
            let provider = Provider::new(
                &constructor.provides,
                node.provides,
                Some(&taken),
                &Default::default(),
            );
            app.selections.extend(provider.selections(krate, &constructor.lending.ports));
            providers.push((node.provides, provider));
        }
        app.selections = select::distinct(app.selections, errors);

        let mut blueprint = Self {
            app,
            scopes,
            constructors,
            names: keys.names,
            graph,
            solution,
            providers,
            fault: None,
        };
        // A constructor or an input that could not be read may be what is missing.
        let is_complete = errors.is_empty();
        for problem in &blueprint.solution.problems {
            if is_complete || !matches!(problem, Problem::Missing { .. }) {
                errors.push(blueprint.explain(problem));
            }
        }
        for (target, plan) in blueprint.targets().filter(|_| is_complete) {
            errors.check(blueprint.check_error_type(target, plan));
        }
        blueprint.fault = errors.first().cloned();
        blueprint
    }

    /// The app and then the scopes.
    pub fn targets(&self) -> impl Iterator<Item = (&Target, &Plan)> {
        [(&self.app, &self.solution.app)]
            .into_iter()
            .chain(self.scopes.iter().zip(&self.solution.scopes))
    }

    /// The constructors that a plan runs, in its order.
    pub fn runs<'a>(&'a self, plan: &'a Plan) -> impl Iterator<Item = &'a Constructor> {
        plan.steps.iter().map(|step| &self.constructors[step.constructor])
    }

    fn check_error_type(&self, target: &Target, plan: &Plan) -> syn::Result<()> {
        match (&target.error, self.runs(plan).find(|it| it.fallible.is_some())) {
            (None, Some(Constructor { ident, .. })) => {
                let name = &target.name.ident;
                let message = format!(
                    "`{name}` runs `{ident}`, which can fail; add `error = Type` after `{name}`, with a type that its error converts into"
                );
                Err(syn::Error::new(name.span(), message))
            }
            _ => Ok(()),
        }
    }

    fn site(&self, site: Site) -> (&Type, &syn::Ident) {
        match site {
            Site::Parameter { constructor, need } => {
                (&self.constructors[constructor].needs[need], &self.constructors[constructor].ident)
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
                format!("the constructor `{}`", self.constructors[index].ident),
            ),
        }
    }

    /// `A -> B -> C`, by what the constructors provide.
    fn chain(&self, constructors: &[usize], last: Key) -> String {
        let keys =
            constructors.iter().map(|it| self.graph.constructors[*it].provides).chain([last]);
        keys.map(|key| format!("`{}`", self.names[key])).collect::<Vec<_>>().join(" -> ")
    }

    fn explain(&self, problem: &Problem) -> syn::Error {
        let at = |site, word: &dyn Fn(&syn::Ident) -> String| {
            let (ty, user) = self.site(site);
            syn::Error::new_spanned(ty, word(user))
        };
        match *problem {
            Problem::Twice { key, first, second } => {
                let ((_, first), (ty, second), name) =
                    (self.source(first), self.source(second), &self.names[key]);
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
                let name = &self.names[key];
                match scope.map(|scope| &self.scopes[scope].name.ident) {
                    Some(scope) => format!(
                        "`{user}` needs `{name}`, which has no constructor and is not an input of the scope `{scope}`; \
                         list it under that scope's `inputs`, or write a constructor in place of the input"
                    ),
                    None => format!(
                        "`{user}` needs `{name}`, which has no constructor; write one that returns `{name}`, \
                         or list `{name}` under `inputs`. Types are matched as they are written"
                    ),
                }
            }),
            Problem::Moved { key, site } => at(site, &|user| {
                let name = &self.names[key];
                format!(
                    "`{user}` cannot have `{name}` for itself, since that value is shared; take `&{name}`, or make its constructor `#[transient]`"
                )
            }),
            Problem::Cycle { ref path, site } => at(site, &|_| {
                let first = path
                    .first()
                    .map(|it| self.graph.constructors[*it].provides)
                    .unwrap_or_default();
                format!(
                    "these constructors form a cycle, in which each needs the next: {}; remove one of the needs",
                    self.chain(path, first)
                )
            }),
            Problem::Outlives { key, ref through, site } => at(site, &|user| {
                let name = &self.names[key];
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
                let ident = &self.constructors[constructor].ident;
                let message = format!(
                    "up to `{ident}`, more than {MAX_TRANSIENTS} transients are built, which is entrait's limit; share some of them as `#[singleton]` or `#[scoped]`"
                );
                syn::Error::new(ident.span(), message)
            }
        }
    }
}
