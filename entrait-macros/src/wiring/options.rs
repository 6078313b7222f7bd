//! The options of contexts, apps and blueprints.

use proc_macro2::{Span, TokenStream};
use syn::parse::{Parse, Parser as _};
use syn::{Path, Type};

use super::layers::Role;
use super::lend::Lending;
use super::select::Selection;
use crate::model::settings::default_crate;
use crate::parse::item::Parser;
use crate::parse::options::{self, Argument, Value};
use crate::syntax::errors::{self, Errors};
use crate::syntax::tokens;

/// Options with known names. Each is taken out as it is asked for.
pub struct Options(Vec<(&'static str, Argument)>);

impl Options {
    pub fn read(
        tokens: TokenStream,
        known: &[&'static str],
        parser: &mut Parser,
        errors: &mut Errors,
    ) -> Self {
        Self::new(options::arguments(tokens, &mut parser.survey, errors), known, errors)
    }

    /// A misspelt option is reported, and then counts as the nearest.
    pub fn new(arguments: Vec<Argument>, known: &[&'static str], errors: &mut Errors) -> Self {
        let mut accepted = Vec::new();
        for argument in arguments {
            let word = argument.name();
            let span = argument.span();
            let role = Role::ALL.into_iter().find(|it| it.name() == word);
            if let Some(role) = role.filter(|it| !known.contains(&it.name())) {
                errors.at(span, role.misplaced());
                continue;
            }
            let Some(name) = errors::nearest(&word, known.iter().copied()) else {
                errors.push(
                    argument.unknown(&format!("the options here are {}", errors::list(known))),
                );
                continue;
            };
            errors.check(if name == word {
                argument.check_visibility(name)
            } else {
                Err(argument.misspelt(name))
            });
            accepted.push((name, argument));
        }
        Self(accepted)
    }

    /// Every use of an option that may be repeated.
    pub fn all(&mut self, name: &str) -> Vec<Argument> {
        self.0.extract_if(.., |(given, _)| *given == name).map(|(_, argument)| argument).collect()
    }

    pub fn one(&mut self, name: &str, errors: &mut Errors) -> Option<Argument> {
        let mut all = self.all(name).into_iter();
        let first = all.next();
        all.for_each(|again| errors.push(again.twice(name)));
        first
    }

    /// Where the flag is, if it is on.
    pub fn flag(&mut self, name: &str, errors: &mut Errors) -> Option<Span> {
        let argument = self.one(name, errors)?;
        errors.check(argument.flag(name)).unwrap_or(true).then(|| argument.span())
    }

    /// The flag's value, if it is given.
    pub fn switch(&mut self, name: &str, errors: &mut Errors) -> Option<bool> {
        let argument = self.one(name, errors)?;
        Some(errors.check(argument.flag(name)).unwrap_or(true))
    }

    /// `name = value`
    pub fn assigned<T: Parse>(
        &mut self,
        name: &str,
        usage: &str,
        errors: &mut Errors,
    ) -> Option<T> {
        let argument = self.one(name, errors)?;
        errors.check(assigned(&argument, usage))
    }

    /// `name(a, b, ..)`
    pub fn list<T: Parse>(&mut self, name: &str, usage: &str, errors: &mut Errors) -> Vec<T> {
        let Some(argument) = self.one(name, errors) else { return Vec::new() };
        list(&argument, usage, errors)
    }

    pub fn selections(&mut self, errors: &mut Errors) -> Vec<Selection> {
        self.list("select", "`select(Port = Adapter, ..)`", errors)
    }

    /// `provides`, `wraps`, `observes` and `ref`, as often as each is given.
    pub fn lending(&mut self, errors: &mut Errors) -> Lending {
        let mut lending = Lending::default();
        for argument in self.all("provides") {
            lending.ports.extend(ports(&argument, "provides", errors));
        }
        let role = |name: &str| Role::ALL.into_iter().find(|it| it.name() == name);
        for (name, argument) in self.0.extract_if(.., |(name, _)| role(name).is_some()) {
            let ports = ports(&argument, name, errors).into_iter();
            lending.layers.extend(ports.filter_map(|port| Some((role(name)?, port))));
        }
        for argument in self.all("ref") {
            lending.objects.extend(errors.check(assigned::<Type>(&argument, "`ref = dyn Trait`")));
        }
        lending
    }

    /// `crate = path` and `debug`.
    pub fn common(&mut self, errors: &mut Errors) -> (Path, bool) {
        let krate = self.assigned("crate", "`crate = path`", errors).unwrap_or_else(default_crate);
        (krate, self.flag("debug", errors).is_some())
    }
}

pub fn assigned<T: Parse>(argument: &Argument, usage: &str) -> syn::Result<T> {
    argument.assigned().ok_or_else(|| syn::Error::new(argument.span(), format!("write {usage}")))
}

/// `name(Port, ..)`, with one port at least.
fn ports(argument: &Argument, name: &str, errors: &mut Errors) -> Vec<Path> {
    let usage = format!("`{name}(Port, ..)`");
    if matches!(&argument.value, Value::List(list) if list.stream().is_empty()) {
        errors.at(argument.span(), format!("write {usage}"));
    }
    list(argument, &usage, errors)
}

fn list<T: Parse>(argument: &Argument, usage: &str, errors: &mut Errors) -> Vec<T> {
    let Value::List(list) = &argument.value else {
        errors.at(argument.span(), format!("write {usage}"));
        return Vec::new();
    };
    let trees = tokens::trees(list.stream());
    let pieces = tokens::split(&trees, ',')
        .into_iter()
        .filter(|piece| !piece.is_empty())
        .map(tokens::stream);
    let parse = |piece: TokenStream| {
        T::parse
            .parse2(piece.clone())
            .map_err(|_| syn::Error::new_spanned(piece, format!("write {usage}")))
    };
    pieces.filter_map(|piece| errors.check(parse(piece))).collect()
}
