//! The options `app(..)` and `scope(..)`.

use proc_macro2::Span;
use syn::Type;

use crate::model::settings::{Features, Named};
use crate::parse::item::Parser;
use crate::parse::options::{self, Argument, Value};
use crate::syntax::errors::Errors;
use crate::wiring::options::Options;
use crate::wiring::select::Selection;

/// The app or a scope.
pub struct Target {
    pub name: Named,
    pub inputs: Vec<Type>,
    pub builds: Vec<Type>,
    pub selections: Vec<Selection>,
    pub error: Option<Type>,
    pub axum: Option<Span>,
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
