//! Writes an item's test, and works out the result that it expects.

use crate::{
    function::list,
    shape::{Features, Flavour, Form, Output, Pass, Shape},
};

/// What `support::base` returns.
const BASE: u64 = 17;

/// A test that calls the function, the method and, where it has a real function to run, a partial mock.
pub fn test(shape: &Shape, features: Features) -> String {
    let expected = expected(shape);
    let state = format!("State::new({})", shape.state);
    let function = match shape.form {
        Form::Function => call(shape, "run", Some("app()")),
        Form::Concrete => call(shape, "run", Some(&state)),
        Form::NoDeps => call(shape, "run", None),
        Form::Module | Form::Port { module_adapter: true, .. } => {
            call(shape, "inner::run", Some("app()"))
        }
        Form::Port { .. } => call(shape, "Adapter::run", Some("app()")),
        Form::Leaf { .. } => call(shape, "Run::run", Some(&state)),
    };
    let method = call(shape, "Run::run", Some("app()"));
    let mut checks = format!(
        "check(\"function\", {expected:?}, || {function});\ncheck(\"method\", {expected:?}, || {method});\n"
    );
    if features.unimock && matches!(shape.form, Form::Function | Form::NoDeps | Form::Module) {
        let mock = call(shape, "Run::run", Some("unimock::Unimock::new_partial(())"));
        checks += &format!("assert_eq!({mock}, {expected:?}, \"through a partial mock\");\n");
    }
    format!("#[test]\nfn method_matches_function() {{\n{checks}}}")
}

/// An expression that calls `path` and shows the result.
fn call(shape: &Shape, path: &str, deps: Option<&str>) -> String {
    let mut values = Vec::new();
    if let Some(deps) = deps {
        values.push(match shape.pass {
            Pass::Shared => format!("&{deps}"),
            Pass::Mutable => format!("&mut {deps}"),
            Pass::Value => deps.into(),
        });
        if shape.deps_again {
            values.push(format!("&{deps}"));
        }
    }
    if shape.output == Output::FromArgument {
        values.push("&String::from(\"source\")".into());
    }
    values.extend(shape.arguments.iter().map(|argument| argument.fill(argument.value)));
    let call = format!("{path}({})", list("", &values, ""));
    if shape.flavour == Flavour::Sync {
        format!("show({call})")
    } else if shape.flavour == Flavour::Local {
        format!("show(block_on({call}))")
    } else {
        format!("show(block_on(require_send({call})))")
    }
}

/// The result's `Debug` text. The sum mirrors `support::digest`.
fn expected(shape: &Shape) -> String {
    let (number, text) =
        if shape.form.has_generic_deps() { (BASE, "label") } else { (shape.state, "state") };
    let deps = usize::from(shape.form != Form::NoDeps) + usize::from(shape.deps_again);
    let arguments = shape
        .arguments
        .iter()
        .filter(|argument| !argument.read.is_empty())
        .map(|argument| argument.number);
    let sum =
        std::iter::repeat_n(number, deps).chain(arguments).fold(0, |sum, part| sum * 31 + part);
    let borrow = |text| {
        if shape.borrows_in_path {
            format!("({sum}, Text({text:?}))")
        } else {
            format!("({sum}, {text:?})")
        }
    };
    match shape.output {
        Output::Number | Output::Opaque | Output::Inherited(_) => sum.to_string(),
        Output::Named => format!("Sum({sum})"),
        Output::Fallible => format!("Ok({sum})"),
        Output::FromDeps => borrow(text),
        Output::FromArgument => borrow("source"),
    }
}
