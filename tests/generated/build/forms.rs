//! Writes the item of each form around its function. Each defines the trait `Run` and the state `App`.

use crate::{
    function::{Place, function, list},
    shape::{Flavour, Form, Inherited, Output, Shape, Via},
};

/// The item, with `fn app() -> Impl<App>` to make an app that has it.
pub fn item(shape: &Shape) -> String {
    let free = function(shape, Place::Free);
    let item = match shape.form {
        Form::Function | Form::Concrete => {
            format!("#[entrait{}]\n{free}", options(shape, &["pub Run", erase(shape)]))
        }
        Form::NoDeps => {
            format!("#[entrait{}]\n{free}", options(shape, &["pub Run", "no_deps", erase(shape)]))
        }
        Form::Module => format!(
            "#[entrait{}]\npub mod inner {{\nuse super::*;\n{}{free}\n}}",
            options(shape, &["pub Run", erase(shape)]),
            sibling(shape, "pub fn absent(deps: &impl Missing) {}"),
        ),
        Form::Leaf { via, default_body } => leaf(shape, via, default_body),
        Form::Port { via, module_adapter } => port(shape, via, module_adapter),
    };
    let state = format!("State::new({})", shape.state);
    let (definition, value) = match shape.form {
        Form::Port { .. } => ("pub struct App(pub Adapter);", "App(Adapter)".into()),
        form if form.is_dyn() => ("pub struct App(pub State);", format!("App({state})")),
        _ => ("pub type App = State;", state),
    };
    format!("{item}\n{definition}\nfn app() -> Impl<App> {{ Impl::new({value}) }}")
}

fn leaf(shape: &Shape, via: Via, default_body: bool) -> String {
    let options = options(shape, &[delegate_by(via, ""), erase(shape)]);
    let sibling = sibling(shape, "fn absent(&self, missing: Missing);");
    let (declared, defined) = if default_body {
        (
            format!(
                "fn number(&self) -> u64;\nfn text(&self) -> &str;\n{}",
                function(shape, Place::DefaultBody)
            ),
            "fn number(&self) -> u64 { self.number }\nfn text(&self) -> &str { &self.text }".into(),
        )
    } else {
        (function(shape, Place::Declaration), function(shape, Place::Impl))
    };
    let is_send = matches!(shape.flavour, Flavour::Async | Flavour::Boxed);
    let supertrait = supertraits(shape, is_send && (default_body || via != Via::Static));
    let boxed = if shape.flavour == Flavour::Boxed { "#[async_trait::async_trait]\n" } else { "" };
    format!(
        "#[entrait{options}]\npub trait Run{supertrait} {{\n{sibling}{declared}\n}}\n\
         {boxed}impl Run for State {{\n{defined}\n}}\n{}",
        provider(via, "dyn Run"),
    )
}

fn port(shape: &Shape, via: Via, module_adapter: bool) -> String {
    let definition = format!(
        "#[entrait{}]\npub trait Run{} {{\n{}{}\n}}",
        options(
            shape,
            &["pub RunImpl", delegate_by(via, "delegate_by = DelegateRun"), erase(shape)]
        ),
        supertraits(shape, false),
        sibling(shape, "fn absent(&self, missing: Missing);"),
        function(shape, Place::Declaration),
    );
    let functions = sibling(shape, "pub fn absent(deps: &impl Missing, missing: Missing) {}")
        + &function(shape, Place::Free);
    let adapter = if module_adapter {
        format!(
            "#[{}{}]\npub mod inner {{\nuse super::*;\n#[derive_impl(RunImpl)]\npub struct Adapter;\n{functions}\n}}\n\
             pub use inner::Adapter;",
            if via == Via::Static { "entrait_impl" } else { "entrait_dyn_impl" },
            options(shape, &[]),
        )
    } else {
        let options = options(shape, &[if via == Via::Static { "" } else { "ref" }]);
        format!(
            "pub struct Adapter;\n#[entrait{options}]\nimpl RunImpl for Adapter {{\n{functions}\n}}"
        )
    };
    let selection = match via {
        Via::Static => "impl DelegateRun<Self> for App { type Target = Adapter; }".into(),
        _ if shape.flavour == Flavour::Sync => provider(via, "dyn RunImpl<Self>"),
        _ => provider(via, "dyn RunImpl<Self> + Sync"),
    };
    format!("{definition}\n{adapter}\n{selection}")
}

fn supertraits(shape: &Shape, is_sync: bool) -> String {
    let inherited = match shape.output {
        Output::Inherited(Inherited::FromOneOfSeveral) => "Clean + Counted",
        Output::Inherited(_) => "Device",
        _ => "",
    };
    list(": ", &[inherited.into(), if is_sync { "Sync".into() } else { String::new() }], "")
        .replace(", ", " + ")
}

/// The attribute's parentheses: the form's own options and that of the flavour.
fn options(shape: &Shape, own: &[&str]) -> String {
    let flavour = match shape.flavour {
        Flavour::Sync | Flavour::Async => "",
        Flavour::Local => "?Send",
        Flavour::Boxed => "async_trait",
    };
    list("(", &own.iter().chain([&flavour]).map(ToString::to_string).collect::<Vec<_>>(), ")")
}

fn erase(shape: &Shape) -> &'static str {
    if shape.erase { "erase" } else { "" }
}

fn delegate_by(via: Via, if_static: &'static str) -> &'static str {
    match via {
        Via::Static => if_static,
        Via::Ref => "delegate_by = ref",
        Via::Borrow => "delegate_by = Borrow",
    }
}

/// The impl through which the app offers its field as `object`.
fn provider(via: Via, object: &str) -> String {
    let (name, method) = match via {
        Via::Static => return String::new(),
        Via::Ref => ("AsRef", "as_ref"),
        Via::Borrow => ("std::borrow::Borrow", "borrow"),
    };
    format!(
        "impl {name}<{object}> for App {{ fn {method}(&self) -> &({object} + 'static) {{ &self.0 }} }}"
    )
}

/// `function` configured away, if the shape has such a sibling.
fn sibling(shape: &Shape, function: &str) -> String {
    if shape.attributes.absent_sibling {
        format!("#[cfg(not(test))]\n{function}\n")
    } else {
        String::new()
    }
}
