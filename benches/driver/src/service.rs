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
    let width = count / LAYERS;
    let function = |index: usize| {
        let (deps, body) = match (index / width).checked_sub(1) {
            None => {
                ("<D>(_deps: &D".to_owned(), "Ok(Row { id, name: name.to_owned() })".to_owned())
            }
            Some(layer) => {
                let [a, b] = [0, 1].map(|it| layer * width + (index + it) % width);
                (
                    format!("(deps: &(impl F{a} + F{b})"),
                    format!("let row = deps.f{a}(id, name).await?; deps.f{b}(row.id, name).await"),
                )
            }
        };
        format!(
            "#[entrait(pub F{index}{})]\n\
             pub async fn f{index}{deps}, id: u64, name: &str) -> Result<Row, Error> {{ {body} }}\n",
            options(index)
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
