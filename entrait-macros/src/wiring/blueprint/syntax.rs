//! Reads a blueprint's options and constructors.

use proc_macro2::Span;
use syn::{Ident, Type};

use super::graph::Lifecycle;
use crate::model::rules::attrs::Attrs;
use crate::model::rules::deps;
use crate::model::settings::{Features, Named};
use crate::model::signature::Signature;
use crate::parse::entry::Kind;
use crate::parse::item::{Function, Module, Parser};
use crate::parse::options::{self, Argument, Value};
use crate::syntax::errors::Errors;
use crate::syntax::mentions::Mentions;
use crate::syntax::tokens::{self, spelling};
use crate::syntax::types;
use crate::wiring::lend::Lending;
use crate::wiring::options::Options;
use crate::wiring::select::Selection;

pub const LIFECYCLES: [(&str, Lifecycle); 3] = [
    ("singleton", Lifecycle::Singleton),
    ("scoped", Lifecycle::Scoped),
    ("transient", Lifecycle::Transient),
];

/// The app or a scope.
pub struct Target {
    pub name: Named,
    pub inputs: Vec<Type>,
    pub builds: Vec<Type>,
    pub selections: Vec<Selection>,
    pub error: Option<Type>,
    pub axum: Option<Span>,
}

pub struct Constructor {
    pub lifecycle: Lifecycle,
    pub ident: Ident,
    pub attrs: Attrs,
    pub is_public: bool,
    pub is_async: bool,
    /// The `Result`, if it returns one.
    pub fallible: Option<Type>,
    pub provides: Type,
    /// Its first parameter is deps, for which it is given the app.
    pub takes_app: bool,
    pub needs: Vec<Type>,
    pub lending: Lending,
}

pub fn targets(
    options: &mut Options,
    features: Features,
    parser: &mut Parser,
    errors: &mut Errors,
) -> (Option<Target>, Vec<Target>) {
    let was_clean = errors.is_empty();
    let written = options.one("app", errors);
    if written.is_none() && was_clean {
        errors.at(
            Span::call_site(),
            "name the app to generate: `#[entrait_blueprint(app(pub App))]`",
        );
    }
    let app = written.and_then(|it| target(&it, &["inputs", "select", "error"], parser, errors));
    let mut scopes: Vec<Target> = Vec::new();
    for written in options.all("scope") {
        let Some(mut scope) =
            target(&written, &["inputs", "builds", "error", "axum"], parser, errors)
        else {
            continue;
        };
        if let Some(span) = scope.axum.take_if(|_| !features.axum) {
            errors.at(span, "`axum` needs entrait's feature `axum`; turn it on in Cargo.toml");
        }
        let name = &scope.name.ident;
        if app.iter().chain(&scopes).any(|other| other.name.ident == *name) {
            errors.on(
                name,
                format!("this blueprint already has a `{name}`; give the scope another name"),
            );
        } else {
            scopes.push(scope);
        }
    }
    (app, scopes)
}

fn target(
    written: &Argument,
    known: &[&'static str],
    parser: &mut Parser,
    errors: &mut Errors,
) -> Option<Target> {
    let mut arguments = match &written.value {
        Value::List(list) => options::arguments(list.stream(), &mut parser.survey, errors),
        _ => Vec::new(),
    };
    let is_name = |it: &Argument| {
        it.is_identifier()
            && matches!(it.value, Value::None)
            && !known.contains(&it.name().as_str())
    };
    if !arguments.first().is_some_and(is_name) {
        let word = written.name();
        errors
            .at(written.span(), format!("name the type to generate first: `{word}(pub Name, ..)`"));
        return None;
    }
    let Argument { vis, word: ident, .. } = arguments.remove(0);
    let mut options = Options::new(arguments, known, errors);
    Some(Target {
        name: Named { vis, ident },
        inputs: options.list("inputs", "`inputs(Type, ..)`", errors),
        builds: options.list("builds", "`builds(Type, ..)`", errors),
        selections: options.selections(errors),
        error: options.assigned("error", "`error = Type`", errors),
        axum: options.flag("axum", errors),
    })
}

/// Takes the lifecycle attributes off the module's functions.
pub fn constructors(
    module: &mut Module,
    parser: &mut Parser,
    errors: &mut Errors,
) -> Vec<Constructor> {
    let mut constructors = Vec::new();
    for entry in &mut module.contents.entries {
        let mut marks = entry.take_attributes(&LIFECYCLES.map(|(name, _)| name)).into_iter();
        let Some(mark) = marks.next() else { continue };
        marks
            .for_each(|again| errors.on(again, "a constructor has one lifecycle; remove this one"));
        let is_marked = |name: &str| tokens::any_word(mark.clone(), |word, _, _| word == name);
        let Some((name, lifecycle)) = LIFECYCLES.into_iter().find(|(name, _)| is_marked(name))
        else {
            continue;
        };
        if entry.kind != Kind::Function {
            errors.on(
                mark,
                format!("`#[{name}]` goes on a function that returns the value; remove it here"),
            );
            continue;
        }
        let lending = match &tokens::trees(mark.clone())[1..] {
            [] => Lending::default(),
            [proc_macro2::TokenTree::Group(list)] if lifecycle != Lifecycle::Transient => {
                Options::read(list.stream(), &["provides"], parser, errors).lending(errors)
            }
            _ => {
                errors.on(mark, format!("`#[{name}]` takes no arguments"));
                Lending::default()
            }
        };
        if let Some(function) = errors.check(parser.function(entry)).flatten() {
            constructors.extend(constructor(&function, lifecycle, lending, errors));
        }
    }
    constructors
}

fn constructor(
    function: &Function,
    lifecycle: Lifecycle,
    lending: Lending,
    errors: &mut Errors,
) -> Option<Constructor> {
    let mut sig = Signature::new(&function.sig);
    let ident = sig.ident.clone();
    let Some(output) = sig.output.clone() else {
        errors.on(
            &ident,
            format!("`{ident}` provides nothing; a constructor's return type is what it provides"),
        );
        return None;
    };
    if let Some(receiver) = function.sig.receiver() {
        errors.on(receiver, "a constructor is a free function; remove `self`");
    }
    if sig.is_unsafe {
        errors.on(
            &function.sig.safety,
            "a blueprint cannot keep an `unsafe fn`'s contract; call it from a safe constructor",
        );
    }
    let takes_app = deps::is_generic(&sig);
    if takes_app {
        deps::take(&mut sig, false);
        let first = function.sig.inputs.first();
        if lifecycle != Lifecycle::Scoped {
            errors.on(first, "only a scoped constructor is given the app, which may not exist yet for any other; take the values that it needs: `&Type`");
        } else if !sig.receiver.as_ref().is_some_and(|it| it.is_shared()) {
            errors.on(first, "a scope only shares its app; write `deps: &impl Bounds`");
        }
    }
    const GENERIC: &str = "a blueprint finds values by the types that are written, so a constructor cannot be generic";
    let is_vague = |ty: &Type| {
        let mentions = Mentions::of_type(ty);
        mentions.impl_trait
            || mentions.has_self()
            || sig.generics.names().any(|name| mentions.has(name))
    };
    match (sig.generics.names().next(), sig.arg_types().chain([&output]).find(|ty| is_vague(ty))) {
        (Some(param), _) => {
            errors.on(param, format!("{GENERIC}; write a type in place of `{param}`"))
        }
        (None, Some(ty)) => errors.on(
            ty,
            format!(
                "{GENERIC}; write a type in place of `{}`, such as a `Box<dyn Trait>`",
                spelling(ty)
            ),
        ),
        (None, None) => {}
    }
    let result = types::named(&output).filter(|last| last.ident == "Result");
    let success = result.and_then(|last| types::type_arguments(last).first().copied());
    let provides = success.unwrap_or(&output).clone();
    Some(Constructor {
        lifecycle,
        attrs: Attrs::new(&function.attrs),
        is_public: matches!(function.vis, syn::Visibility::Public(_)),
        is_async: sig.is_async,
        fallible: success.map(|_| output.clone()),
        takes_app,
        lending,
        needs: sig.arg_types().filter(|ty| !is_vague(ty)).cloned().collect(),
        ident,
        provides: Some(provides).filter(|ty| !is_vague(ty))?,
    })
}
