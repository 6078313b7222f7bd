//! `#[entrait_context]` and `#[entrait_app]`: structs whose fields are found by their type.
//!
//! A small pipeline of its own. [`options`] and [`fields`] read and check; [`context`] and [`app`]
//! write the impls, with [`lend`] for what is behind a field's pointers, and [`select`] and [`picks`]
//! for adapters.

pub mod app;
pub mod blueprint;
pub mod child;
pub mod context;
pub mod faked;
mod fields;
pub mod layers;
mod lend;
pub mod options;
pub mod params;
pub mod picks;
pub mod repeats;
pub mod select;
pub mod slotted;
pub mod units;

use proc_macro2::{Span, TokenStream};

use self::app::App;
use self::context::Context;
use self::options::Options;
use self::units::Unit;
use crate::parse::entry::{Entry, Kind};
use crate::parse::item::Parser;
use crate::pass::{Outcome, Pass};

fn structure(
    attribute: &str,
    item: TokenStream,
    parser: &mut Parser,
) -> syn::Result<syn::ItemStruct> {
    let entry = Entry::whole(item);
    let refusal = || {
        syn::Error::new(
            Span::call_site(),
            format!("`#[{attribute}]` goes on a struct; remove it here"),
        )
    };
    if entry.kind != Kind::Struct {
        return Err(refusal());
    }
    let syn::Item::Struct(mut item) = parser.parse(&entry.trees)? else { return Err(refusal()) };
    parser.conditions.filter_generics(&mut item.generics);
    match &mut item.fields {
        syn::Fields::Named(fields) => {
            parser.conditions.filter(&mut fields.named, |it| &mut it.attrs)
        }
        syn::Fields::Unnamed(fields) => {
            parser.conditions.filter(&mut fields.unnamed, |it| &mut it.attrs)
        }
        syn::Fields::Unit => {}
    }
    Ok(item)
}

pub fn run_context(pass: &mut Pass, args: TokenStream, item: TokenStream) -> Outcome {
    let Pass { parser, errors, .. } = pass;
    let mut options =
        Options::read(args, &["parent", "unit", "async", "crate", "debug"], parser, errors);
    let parent = options.assigned("parent", "`parent = App`", errors);
    let kind = options.assigned("unit", "`unit = Kind`", errors);
    let is_async = options.flag("async", errors);
    if let Some(span) = is_async.filter(|_| kind.is_none() && errors.is_empty()) {
        errors.at(span, "`async` says how a unit of work begins; add `unit = Kind`, or remove it");
    }
    let unit = kind.map(|kind| Unit { kind, is_async: is_async.is_some() });
    let (krate, debug) = options.common(errors);
    let item = errors.check(structure("entrait_context", item, parser));
    let context = item.and_then(|item| Context::new(item, parent, unit, krate.clone(), errors));
    Outcome { output: context.map(|context| context.expand()), krate, debug }
}

pub fn run_app(pass: &mut Pass, args: TokenStream, item: TokenStream) -> Outcome {
    let Pass { features, parser, errors, .. } = pass;
    let mut options = Options::read(args, &["select", "crate", "debug"], parser, errors);
    let selections = options.selections(errors);
    let (krate, debug) = options.common(errors);
    let item = errors.check(structure("entrait_app", item, parser));
    let app = item.map(|item| App::new(item, selections, krate.clone(), parser, errors));
    Outcome { output: app.map(|app| app.expand(features.overrides)), krate, debug }
}
