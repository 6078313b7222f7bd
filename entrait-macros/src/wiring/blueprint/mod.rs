//! `#[entrait_blueprint]`: an app and its scopes, written from constructors.
//!
//! A small pipeline of its own. [`read`] takes in the options and the module, [`model`] makes a
//! [`graph`] of their [`keys`], [`check`] reports its problems in the words of [`explain`], and
//! [`expand`] writes out its plans.

mod borrowed;
mod check;
mod expand;
mod explain;
mod graph;
mod hooks;
mod keys;
mod model;
mod pattern;
mod read;
mod sparing;

use proc_macro2::{Span, TokenStream};

use self::model::Blueprint;
use super::options::Options;
use crate::parse::entry::{Entry, Kind};
use crate::pass::{Outcome, Pass};
use crate::syntax::visibility;

pub fn run(pass: &mut Pass, args: TokenStream, item: TokenStream) -> Outcome {
    let Pass { features, parser, errors, .. } = pass;
    let mut options = Options::read(args, &["app", "scope", "crate", "debug"], parser, errors);
    let (krate, debug) = options.common(errors);
    let entry = Entry::whole(item);
    let module = if entry.kind == Kind::Module {
        errors.check(parser.module(&entry)).flatten()
    } else {
        errors.at(
            Span::call_site(),
            "`#[entrait_blueprint]` goes on a module of constructors; remove it here",
        );
        None
    };
    let output = module.map(|mut module| {
        let (app, scopes) = read::targets(&mut options, *features, parser, errors);
        let functions = read::functions(&mut module, parser, errors);
        let Some(app) = app else {
            return crate::expand::module::with_items(&module, &TokenStream::new());
        };
        let blueprint =
            Blueprint::new(&visibility::nested_path(&krate), app, scopes, functions, errors);
        expand::module(&blueprint, &module, &krate, features.overrides)
    });
    Outcome { output, krate, debug }
}
