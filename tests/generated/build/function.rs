//! Writes the function `run`: its signature and its body.

use crate::shape::{Bounds, Flavour, Form, Inherited, Output, Pass, Shape};

/// Where the function is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// With deps as its first parameter: alone, in a module or in an adapter.
    Free,
    /// In a trait, without a body.
    Declaration,
    /// In a trait, with a body.
    DefaultBody,
    /// In a hand-written impl of a trait.
    Impl,
}

/// The function with its attributes.
pub fn function(shape: &Shape, place: Place) -> String {
    let attributes = &shape.attributes;
    let must_use = if place == Place::Impl { "" } else { attributes.must_use };
    let head = format!("{}{must_use}", attributes.anywhere);
    let visibility = if place == Place::Free { "pub " } else { "" };
    let signature = signature(shape, place);
    match place {
        Place::Declaration => format!("{head} {signature};"),
        _ => format!(
            "{head}{} {visibility}{signature} {{\n{}\n}}",
            attributes.codegen,
            body(shape, place)
        ),
    }
}

/// The lists that make up a signature.
#[derive(Default)]
struct Lists {
    lifetimes: Vec<String>,
    generics: Vec<String>,
    parameters: Vec<String>,
    predicates: Vec<String>,
}

fn signature(shape: &Shape, place: Place) -> String {
    let mut lists = Lists::default();
    let named = shape.names_lifetime || !can_elide(shape, place);
    let lifetime = if named { "'a" } else { "" };
    if named && matches!(shape.output, Output::FromDeps | Output::FromArgument) {
        lists.lifetimes.push(lifetime.into());
    }
    add_deps(
        &mut lists,
        shape,
        place,
        if shape.output == Output::FromDeps { lifetime } else { "" },
    );
    if shape.output == Output::FromArgument {
        lists.parameters.push(format!("source: &{lifetime} str"));
    }
    for (index, argument) in shape.arguments.iter().enumerate() {
        let pattern =
            if place == Place::Declaration { format!("p{index}") } else { argument.pattern.into() };
        lists.parameters.push(format!("{} {pattern}: {}", argument.attribute, argument.ty));
        lists.lifetimes.push(argument.lifetime.into());
        lists.generics.push(argument.generic.into());
        lists.predicates.push(argument.predicate.into());
    }
    let output = match shape.output {
        Output::Number => "u64".into(),
        Output::Fallible => "Result<u64, std::num::TryFromIntError>".into(),
        Output::Named => "Sum".into(),
        Output::Inherited(how) => {
            let deps = if place == Place::Free { "D" } else { "Self" };
            if how == Inherited::BehindAlias {
                format!("CountOf<{deps}>")
            } else {
                format!("{deps}::Count")
            }
        }
        Output::Opaque => "impl std::fmt::Debug".into(),
        _ if shape.borrows_in_path => format!("(u64, Text<{}>)", if named { "'a" } else { "'_" }),
        _ => format!("(u64, &{lifetime} str)"),
    };
    let needs_send =
        shape.form.is_trait() && matches!(shape.flavour, Flavour::Async | Flavour::Boxed);
    format!(
        "{}fn run{}({}) -> {output}{}",
        if shape.flavour == Flavour::Sync { "" } else { "async " },
        list("<", &[lists.lifetimes, lists.generics].concat(), ">"),
        list("", &lists.parameters, ""),
        list(" where ", &lists.predicates, ""),
    )
    .replace(" $send", if needs_send { " + Send" } else { "" })
}

/// Whether elision ties a borrowed result to the parameter that it comes from.
fn can_elide(shape: &Shape, place: Place) -> bool {
    let others_borrow = shape.deps_again || shape.arguments.iter().any(|argument| argument.borrows);
    match shape.output {
        Output::FromDeps => place != Place::Free || !others_borrow,
        _ => !others_borrow && (shape.form == Form::NoDeps || shape.pass == Pass::Value),
    }
}

fn add_deps(lists: &mut Lists, shape: &Shape, place: Place, lifetime: &str) {
    let reference = match shape.pass {
        Pass::Shared => format!("&{lifetime} "),
        Pass::Mutable => format!("&{lifetime} mut "),
        Pass::Value => String::new(),
    };
    match shape.form {
        _ if place != Place::Free => lists.parameters.push(format!("{reference}self")),
        Form::NoDeps => {}
        Form::Concrete => lists.parameters.push(format!("deps: {reference}State")),
        _ => {
            let relaxed = if shape.maybe_unsized { " + ?Sized" } else { "" };
            let inherits = matches!(shape.output, Output::Inherited(_));
            let more = format!("{relaxed}{}", if inherits { " + Device" } else { "" });
            let bounds = format!("Base + Label{more}");
            let (ty, generic, predicate) = match shape.bounds {
                Bounds::ImplTrait if shape.pass == Pass::Value => {
                    (format!("impl {bounds}"), String::new(), String::new())
                }
                Bounds::ImplTrait => (format!("(impl {bounds})"), String::new(), String::new()),
                Bounds::Inline => ("D".into(), format!("D: {bounds}"), String::new()),
                Bounds::Where => ("D".into(), "D".into(), format!("D: {bounds}")),
                Bounds::Split => ("D".into(), format!("D: Base{more}"), "D: Label".into()),
            };
            lists.parameters.push(format!("deps: {reference}{ty}"));
            lists.generics.push(generic);
            lists.predicates.push(predicate);
        }
    }
    if shape.deps_again {
        lists
            .parameters
            .push(format!("other: &{}", if place == Place::Free { "D" } else { "Self" }));
    }
}

fn body(shape: &Shape, place: Place) -> String {
    let deps = if place == Place::Free { "deps" } else { "self" };
    let number = if shape.form.has_generic_deps() { "base()" } else { "number()" };
    let mut parts = Vec::new();
    if shape.form != Form::NoDeps {
        parts.push(format!("{deps}.{number}"));
    }
    if shape.deps_again {
        parts.push(format!("other.{number}"));
    }
    parts.extend(shape.arguments.iter().map(|argument| argument.fill(argument.read)));

    let borrow = |text: &str| {
        if shape.borrows_in_path {
            format!("(sum, Text({text}))")
        } else {
            format!("(sum, {text})")
        }
    };
    let result = match shape.output {
        Output::Number | Output::Opaque => "sum".into(),
        Output::Named => "Sum(sum)".into(),
        Output::Inherited(_) => "From::from(sum)".into(),
        Output::Fallible => "Ok(u64::try_from(i128::from(sum))?)".into(),
        Output::FromDeps if shape.form.has_generic_deps() => {
            borrow(&format!("Label::label({deps})"))
        }
        Output::FromDeps => borrow(&format!("{deps}.text()")),
        Output::FromArgument => borrow("source"),
    };
    let prelude = match shape.flavour {
        Flavour::Sync if shape.attributes.track_caller => "assert_caller();",
        Flavour::Sync => "",
        Flavour::Local => {
            "let local = std::rc::Rc::new(()); std::future::ready(()).await; drop(local);"
        }
        Flavour::Async | Flavour::Boxed => "std::future::ready(()).await;",
    };
    format!(
        "{}\n{prelude} let sum = digest(&[{}]);\n{result}",
        shape.attributes.inner,
        list("", &parts, "")
    )
}

/// The entries that are not empty, between `open` and `close`; nothing if there are none.
pub fn list(open: &str, entries: &[String], close: &str) -> String {
    let entries: Vec<_> =
        entries.iter().map(String::as_str).filter(|entry| !entry.is_empty()).collect();
    if entries.is_empty() { String::new() } else { format!("{open}{}{close}", entries.join(", ")) }
}
