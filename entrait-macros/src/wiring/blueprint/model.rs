//! A blueprint's functions and options as a solved graph.

use syn::Type;

use super::graph::{self, Graph, Key, Lifecycle, Need, Plan, Solution, Source};
use super::hooks::{Binder, Bound};
use super::keys::{Keys, Parameter};
use super::read::{AtTheEnd, Call, Constructor, Functions, Target};
use crate::syntax::borrows::{self, Borrows};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::spelling;
use crate::syntax::types;
use crate::wiring::layers::Layer;
use crate::wiring::lend::{Object, Pointee, Provider};
use crate::wiring::select::{self, Home};

pub struct Blueprint {
    pub app: Target,
    pub scopes: Vec<Target>,
    pub constructors: Vec<Constructor>,
    /// For each constructor, one for each of its needs in the graph.
    pub parameters: Vec<Vec<Parameter>>,
    /// For each constructor, the hooks of its value.
    pub hooks: Vec<Vec<Bound>>,
    pub keys: Keys,
    pub graph: Graph,
    pub solution: Solution,
    /// The values that provide, wrap or observe ports.
    pub providers: Vec<Provider>,
    /// The wrappers and observers, outermost first.
    pub layers: Vec<Layer>,
    /// The values that are lent as trait objects.
    pub objects: Vec<Object>,
    /// If not, a function or an input that could not be read may be what is missing.
    pub is_complete: bool,
    /// An error that was reported. The types are still generated, with this for their bodies.
    pub fault: Option<syn::Error>,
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
        let app_inputs = inputs(&mut app);
        let scope_inputs = Vec::from_iter(scopes.iter_mut().map(inputs));
        let provides: Vec<_> = constructors.iter().map(|it| keys.provide(&it.provides)).collect();
        let mut parameters: Vec<_> =
            constructors.iter().map(|it| keys.parameters(&it.call)).collect();
        let is_complete = errors.is_empty();
        let binder = Binder {
            constructors: &constructors,
            provides: &provides,
            keys: &mut keys,
            is_complete,
        };
        let hooks = binder.bind(hooks, errors);

        let mut nodes = Vec::new();
        for (index, constructor) in constructors.iter().enumerate() {
            let needs = add_hook_needs(&mut parameters[index], &hooks[index]);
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
            layers: Vec::new(),
            objects: Vec::new(),
            is_complete,
            fault: None,
        };
        blueprint.add_providers(krate, errors);
        blueprint.add_layers(errors);
        blueprint.add_objects(errors);
        blueprint.report(errors);
        blueprint.fault = errors.first().cloned();
        blueprint
    }

    /// Takes in the option `provides`.
    fn add_providers(&mut self, krate: &syn::Path, errors: &mut Errors) {
        let mut selections = std::mem::take(&mut self.app.selections);
        for (index, constructor) in self.constructors.iter().enumerate() {
            let ports = &constructor.lending.ports;
            if ports.is_empty() {
                continue;
            }
            let key = self.key_of(index);
            let taken = self.types_besides(key);
            let provider =
                Provider::new(&constructor.owned, key, Some(&taken), &Default::default());
            selections.extend(provider.selections(krate, ports, &self.home(key)));
            let is_view = constructor.lifecycle == Lifecycle::View;
            self.providers.push(if is_view { provider.shared() } else { provider });
        }
        self.app.selections = select::distinct(selections, errors);
    }

    /// The types by which the other values are found: their own, and what providers point to.
    fn types_besides(&self, key: Key) -> Vec<String> {
        let mut taken = self.keys.names.clone();
        taken.remove(key);
        for (index, other) in self.constructors.iter().enumerate() {
            if !other.lending.ports.is_empty() && self.key_of(index) != key {
                taken.push(spelling(&Pointee::of(&other.owned, None).ty));
            }
        }
        taken
    }

    /// Takes in the options `wraps` and `observes`.
    fn add_layers(&mut self, errors: &mut Errors) {
        for (index, constructor) in self.constructors.iter().enumerate() {
            let Some((role, port)) = constructor.lending.layers.first() else { continue };
            let key = self.key_of(index);
            if self.is_part_of_app(key) {
                Provider::add_for_layers(&constructor.owned, key, &mut self.providers);
                self.layers.extend(constructor.lending.layers_of(key));
            } else if self.solution.wholes[key].is_some() {
                errors.on(port, role.misplaced());
            }
        }
    }

    /// Takes in the option `ref`.
    fn add_objects(&mut self, errors: &mut Errors) {
        for (index, constructor) in self.constructors.iter().enumerate() {
            for ty in &constructor.lending.objects {
                let lender = spelling(&constructor.call.ident);
                let object = Object { value: self.key_of(index), lender, ty: ty.clone() };
                object.add_to(&mut self.objects, errors);
            }
        }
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

    /// The hooks that the app or a scope can run.
    pub fn hooks_of<'a>(&'a self, target: &Target, plan: &'a Plan) -> Vec<&'a Call> {
        let all = plan.steps.iter().flat_map(|step| &self.hooks[step.constructor]);
        let is_run =
            |it: &&Bound| it.hook.kind.at_the_end() != AtTheEnd::Never || target.unit.is_some();
        all.filter(is_run).map(|it| &it.hook.call).collect()
    }

    pub fn is_built_by_a_unit(&self, constructor: usize) -> bool {
        let mut units = self.targets().filter(|(target, _)| target.unit.is_some());
        units.any(|(_, plan)| plan.steps.iter().any(|step| step.constructor == constructor))
    }

    /// Who holds the value, or the one that it is a part of.
    pub fn home(&self, key: Key) -> Home {
        let Some(whole) = self.solution.wholes[key] else { return Home::Scopes(Vec::new()) };
        if self.is_in_app(whole) {
            return Home::App;
        }
        let holds = |scope: &usize| {
            let steps = &self.solution.scopes[*scope].steps;
            self.graph.scopes[*scope].inputs.contains(&whole)
                || steps.iter().any(|step| self.key_of(step.constructor) == whole)
        };
        Home::Scopes((0..self.scopes.len()).filter(holds).collect())
    }

    pub fn is_in_app(&self, key: Key) -> bool {
        let is_singleton =
            |index: usize| self.constructors[index].lifecycle == Lifecycle::Singleton;
        self.graph.inputs.contains(&key) || self.constructor_of(key).is_some_and(is_singleton)
    }

    /// Whether the app holds the value, or the one that it is a part of.
    pub fn is_part_of_app(&self, key: Key) -> bool {
        self.solution.wholes[key].is_some_and(|whole| self.is_in_app(whole))
    }

    /// What a constructor provides.
    pub fn key_of(&self, constructor: usize) -> Key {
        self.graph.constructors[constructor].provides
    }

    /// The constructor that provides `key`.
    pub fn constructor_of(&self, key: Key) -> Option<usize> {
        match self.solution.sources[key] {
            Some(Source::Constructor(index)) => Some(index),
            _ => None,
        }
    }
}

/// Appends what the hooks of a value take besides that value, and gives a need for each parameter.
fn add_hook_needs(parameters: &mut Vec<Parameter>, hooks: &[Bound]) -> Vec<Need> {
    let own = parameters.len();
    for hook in hooks {
        parameters.extend_from_slice(&hook.parameters[1..]);
    }
    let need = |(at, it): (usize, &Parameter)| Need {
        key: it.key,
        by_value: it.is_exclusive(),
        for_hook: at >= own,
    };
    parameters.iter().enumerate().map(need).collect()
}

fn owned_input<'a>(ty: &'a mut Type, errors: &mut Errors) -> &'a Type {
    if Borrows::of([&*ty]).elided > 0 {
        let message = "an input is kept, and so cannot borrow; take an owned value or an `Arc`, or write `'static`";
        errors.on(&*ty, message);
        borrows::fill(ty, &types::lifetime("'static"));
    }
    ty
}
