//! The function and module forms: a new trait for some functions.

use proc_macro2::Span;
use syn::{Ident, Type};

use super::Lowering;
use super::function::Surroundings;
use crate::model::rules::attrs::Attrs;
use crate::model::settings::{Named, Settings};
use crate::model::{Form, Method, Model, Route, Trait};
use crate::parse::entry::Entry;
use crate::parse::item;
use crate::syntax::errors::Errors;
use crate::syntax::generics::Generics;
use crate::syntax::tokens::{self, spelling};
use crate::syntax::{types, visibility};

/// The trait's name, which these forms must be given.
pub fn name(settings: &Settings, item: &Ident, errors: &mut Errors) -> Option<Named> {
    // A refused argument may have been meant as the name.
    if settings.name.is_none() && !settings.refused_first {
        let mut suggestion = String::new();
        for word in tokens::plain(item).split('_') {
            let mut letters = word.chars();
            if let Some(first) = letters.next() {
                suggestion += &format!("{}{}", first.to_uppercase(), letters.as_str());
            }
        }
        errors.at(
            Span::call_site(),
            format!("name the trait to generate: `#[entrait({suggestion})]`"),
        );
    }
    settings.name.clone()
}

/// The first function that takes deps. The others must take the same.
struct FirstDeps<'a> {
    function: &'a Ident,
    concrete: Option<Type>,
}

impl Lowering<'_> {
    pub fn lone_function(mut self, name: Named, function: &item::Function, entry: &Entry) -> Model {
        let Attrs { docs, lints, .. } =
            Attrs::new(function.attrs.iter().chain(&function.inner_attrs));
        let def = new_trait(name, Attrs { docs, lints, ..Attrs::default() }, Form::Function);
        Model {
            neighbours: entry.tokens(),
            ..self.functions(def, std::slice::from_ref(function), None)
        }
    }

    pub fn module(
        mut self,
        mut name: Named,
        module: &item::Module,
        functions: &[item::Function],
    ) -> Model {
        self.settings.enter_module();
        if name.ident == module.ident {
            let message = "the trait and its module need different names; rename one";
            self.errors.at(name.ident.span(), message);
        }
        name.vis = visibility::nested(&name.vis);
        let attrs = Attrs { docs: Attrs::new(&module.attrs).docs, ..Attrs::default() };
        let def = new_trait(name, attrs, Form::Module);
        Model {
            neighbours: module.braces.stream(),
            ..self.functions(def, functions, Some(&module.ident))
        }
    }

    fn functions(
        &mut self,
        mut def: Trait,
        functions: &[item::Function],
        module: Option<&Ident>,
    ) -> Model {
        let own = def.ident.clone();
        let none = Generics::default();
        let hoists = module.is_none() || self.settings.v07;
        let around = Surroundings { own: Some(&own), module, outer: &none, hoists };
        let mut methods = Vec::new();
        let mut first_deps = None;
        for written in functions {
            let lowered = self.function(written, around);
            if lowered.method.function().is_some_and(|it| it.takes_deps) {
                let concrete = lowered.concrete;
                match &first_deps {
                    Some(first) => self.check_same_deps(first, written, &concrete),
                    None => first_deps = Some(FirstDeps { function: &written.sig.ident, concrete }),
                }
            }
            def.generics.merge(lowered.generics);
            def.supertraits.extend(lowered.supertraits);
            methods.push(lowered.method);
        }
        self.check_cycle(&methods);
        let route = match first_deps.and_then(|first| first.concrete) {
            Some(concrete) => Route::Concrete(Box::new(concrete)),
            _ if self.settings.blanket => Route::Blanket,
            _ => Route::Functions,
        };
        self.model(def, methods, route)
    }

    fn check_same_deps(
        &mut self,
        first: &FirstDeps,
        written: &item::Function,
        concrete: &Option<Type>,
    ) {
        let describe = |concrete: &Option<Type>| match concrete {
            Some(ty) => format!("the concrete deps `{}`", spelling(ty)),
            None => "generic deps".to_owned(),
        };
        let expected = describe(&first.concrete);
        let found = describe(concrete);
        if expected != found {
            let name = &written.sig.ident;
            let first = first.function;
            self.fail_on(
                written.sig.inputs.first(),
                format!(
                    "`{name}` takes {found}, but `{first}` takes {expected}, and one trait cannot serve both; \
                     make `{name}` private, or move it out of the module"
                ),
            );
        }
    }

    fn check_cycle(&mut self, methods: &[Method]) {
        let this = types::self_ident();
        let mut bounds = Vec::new();
        for method in methods {
            bounds.extend(method.sig.generics.bounds_on(&this));
            if let Some(function) = method.function() {
                bounds.extend(&function.cyclic);
            }
        }
        for listed in self.settings.cycle.iter().filter_map(|path| path.segments.last()) {
            let name = &listed.ident;
            let is_listed =
                |bound: &&_| types::bound_name(bound).is_some_and(|it| it.ident == *name);
            if !bounds.iter().any(is_listed) {
                let message = format!(
                    "`{name}` is not a bound of the deps; in `cycle`, list the bounds that lead back to this trait"
                );
                // The bound that was meant is still on the impl, where it makes a cycle.
                let error = syn::Error::new(name.span(), message);
                self.fault.get_or_insert_with(|| error.clone());
                self.errors.push(error);
            }
        }
    }
}

pub(super) fn new_trait(name: Named, attrs: Attrs, form: Form) -> Trait {
    let Named { vis, ident } = name;
    Trait {
        attrs,
        vis,
        is_unsafe: false,
        ident,
        generics: Generics::default(),
        supertraits: Vec::new(),
        form,
    }
}
