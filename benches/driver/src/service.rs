//! The source of a service's domain: async functions in layers, with a signature as real ones have.

const LAYERS: usize = 5;

const TYPES: &str = "\
#![allow(dead_code)]
use entrait::*;
#[derive(Clone, Debug)] pub struct Row { id: u64, name: String }
#[derive(Clone, Debug)] pub struct Error;
pub struct Atomic;
pub struct Tx;
";

/// `count` functions, each above the lowest layer with two deps in the one below, and a test that
/// polls the top layer on `app`. `options` gives each function's further options, by its number.
pub fn program(count: usize, options: impl Fn(usize) -> String, app: &str) -> String {
    written(count, app, |index, _| format!("#[entrait(pub F{index}{})]", options(index)))
}

/// The least that overrides could expand to, with no macro to run: for each function its trait, a
/// key, a method to set the override, and a choice between two futures.
pub fn overrides_by_hand(count: usize) -> String {
    written(count, "Impl::new(())", |index, bounds| {
        let result = "Result<Row, Error>";
        let private = "entrait::__private";
        let method = format!(
            "fn f{index}(&self, id: u64, name: &str) -> impl Future<Output = {result}> + Send"
        );
        format!(
            "pub trait F{index} {{ {method}; }}
            static KEY_{index}: {private}::Method<dyn for<'a> {private}::Boxing<(u64, &'a str), {result}>> = {private}::Method::KEY;
            pub trait F{index}Overrides: {private}::Guard {{
                fn override_f{index}<F>(self, closure: impl Fn(u64, &str) -> F + Send + Sync + 'static) -> Self
                where F: Future<Output = {result}> + Send + 'static {{
                    Self::__set(self, &KEY_{index}, Box::new(closure))
                }}
            }}
            impl F{index}Overrides for Overrides {{}}
            impl<T> F{index} for Impl<T> where Self: {bounds} + Sync {{
                {method} {{
                    match {private}::find(self, &KEY_{index}) {{
                        Some(closure) => {private}::Either::Left({private}::Boxing::call_boxed(&**closure, (id, name))),
                        None => {private}::Either::Right(f{index}(self, id, name)),
                    }}
                }}
            }}"
        )
    })
}

/// `before` gives what precedes a function, from its number and its bounds.
fn written(count: usize, app: &str, before: impl Fn(usize, &str) -> String) -> String {
    let width = count / LAYERS;
    let function = |index: usize| {
        let (bounds, body) = match (index / width).checked_sub(1) {
            None => ("Sized".to_owned(), "Ok(Row { id, name: name.to_owned() })".to_owned()),
            Some(layer) => {
                let [a, b] = [0, 1].map(|it| layer * width + (index + it) % width);
                (
                    format!("F{a} + F{b}"),
                    format!("let row = deps.f{a}(id, name).await?; deps.f{b}(row.id, name).await"),
                )
            }
        };
        let deps = if index < width {
            "<D>(_deps: &D".to_owned()
        } else {
            format!("(deps: &(impl {bounds})")
        };
        let before = before(index, &bounds);
        format!(
            "{before}\npub async fn f{index}{deps}, id: u64, name: &str) -> Result<Row, Error> {{ {body} }}\n"
        )
    };
    let functions: String = (0..count).map(function).collect();
    let polls: String =
        (count - width..count).map(|it| format!("    poll(app.f{it}(1, \"a\"));\n")).collect();
    format!(
        "{TYPES}{functions}\
         fn poll(future: impl Future<Output = Result<Row, Error>>) {{\n\
             let context = &mut std::task::Context::from_waker(std::task::Waker::noop());\n\
             assert!(std::pin::pin!(future).poll(context).is_ready());\n\
         }}\n\
         fn main() {{\n    let app = {app};\n{polls}}}\n\
         #[test]\nfn runs() {{ main() }}\n"
    )
}

/// The same on a blueprint that has a unit of work, which all functions run within or none does.
pub fn with_unit(count: usize, is_used: bool) -> String {
    let options = |_| if is_used { ", within = Atomic".to_owned() } else { String::new() };
    program(count, options, "App::build()")
        + "#[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx), error = Error))]\n\
           mod wiring {\n\
               use super::*;\n\
               #[scoped] async fn begin() -> Result<Tx, Error> { Ok(Tx) }\n\
               #[finish] async fn commit(_: Tx) -> Result<(), Error> { Ok(()) }\n\
           }\n"
}
