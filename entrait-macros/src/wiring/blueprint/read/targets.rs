//! The options `app(..)` and `scope(..)`.

use proc_macro2::Span;
use syn::{Path, Type};

use crate::model::settings::{Features, Named};
use crate::parse::item::Parser;
use crate::parse::options::{self, Argument, Value};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::spelling;
use crate::wiring::options::Options;
use crate::wiring::select::Selection;

/// The app or a scope.
pub struct Target {
    pub name: Named,
    pub inputs: Vec<Type>,
    pub builds: Vec<Type>,
    pub selections: Vec<Selection>,
    pub error: Option<Type>,
    pub axum: Option<Axum>,
    /// The kind of unit of work that it is.
    pub unit: Option<Type>,
    pub on_commit: bool,
    pub derives: Derives,
}

/// The option `derive`.
#[derive(Clone, Copy, Default)]
pub struct Derives {
    pub debug: bool,
    /// Where `Clone` is written.
    pub clone: Option<Span>,
}

/// The option `axum`.
#[derive(Clone, Copy)]
pub struct Axum {
    pub span: Span,
    /// The handlers call `finish`, which the extractor cannot.
    pub handler_finishes: bool,
}

const OF_APPS: &[&str] = &["inputs", "select", "error", "derive"];
const OF_SCOPES: &[&str] = &["inputs", "builds", "error", "axum", "unit", "on_commit", "derive"];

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
    let app = written.and_then(|it| target(&it, OF_APPS, parser, errors));
    let mut scopes: Vec<Target> = Vec::new();
    for written in options.all("scope") {
        let Some(mut scope) = target(&written, OF_SCOPES, parser, errors) else {
            continue;
        };
        if let Some(Axum { span, .. }) = scope.axum.take_if(|_| !features.axum) {
            errors.at(span, "`axum` needs entrait's feature `axum`; turn it on in Cargo.toml");
        }
        check_unit(&mut scope, &scopes, errors);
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

fn check_unit(scope: &mut Target, earlier: &[Target], errors: &mut Errors) {
    let Some(kind) = &scope.unit else { return };
    let name = &scope.name.ident;
    let spelt = spelling(kind);
    if let Some(first) =
        earlier.iter().find(|it| it.unit.as_ref().map(spelling).as_ref() == Some(&spelt))
    {
        let first = &first.name.ident;
        errors.on(kind, format!("`{first}` is already the scope for `unit = {spelt}`; build all its values there, or give `{name}` another kind"));
        scope.unit = None;
    } else if let Some(input) = scope.inputs.first() {
        let message = format!(
            "a method opens `{name}`, and has no `inputs` to give a unit of work; remove them, and let a constructor read \
             the caller's value: `deps: &impl ParamRef<{}>`",
            spelling(input)
        );
        errors.on(input, message);
    }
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
    let mut target = Target {
        name: Named { vis, ident },
        inputs: options.list("inputs", "`inputs(Type, ..)`", errors),
        builds: options.list("builds", "`builds(Type, ..)`", errors),
        selections: options.selections(errors),
        error: options.assigned("error", "`error = Type`", errors),
        unit: options.assigned("unit", "`unit = Kind`", errors),
        axum: axum(&mut options, errors),
        on_commit: false,
        derives: derives(&mut options, errors),
    };
    match options.flag("on_commit", errors) {
        Some(_) if target.unit.is_some() => target.on_commit = true,
        Some(span) if errors.is_empty() => errors.at(
            span,
            "`on_commit` is for a unit of work, and outside one an action runs at once; add `unit = Kind`, or remove it",
        ),
        _ => {}
    }
    Some(target)
}

fn derives(options: &mut Options, errors: &mut Errors) -> Derives {
    let mut derives = Derives::default();
    for path in options.list::<Path>("derive", "`derive(Debug, Clone)`", errors) {
        match path.segments.last().map(|last| &last.ident) {
            Some(name) if name == "Debug" => derives.debug = true,
            Some(name) if name == "Clone" => derives.clone = Some(name.span()),
            _ => errors.on(
                path,
                "a blueprint derives only `Debug` and `Clone`; implement this trait by hand",
            ),
        }
    }
    derives
}

fn axum(options: &mut Options, errors: &mut Errors) -> Option<Axum> {
    let argument = options.one("axum", errors)?;
    let span = argument.span();
    let Value::List(list) = &argument.value else {
        let is_on = errors.check(argument.flag("axum")).unwrap_or(true);
        return is_on.then_some(Axum { span, handler_finishes: false });
    };
    if list.stream().to_string() != "handler_finishes" {
        errors.at(span, "write `axum`, or `axum(handler_finishes)` if each handler calls `finish`");
    }
    Some(Axum { span, handler_finishes: true })
}
