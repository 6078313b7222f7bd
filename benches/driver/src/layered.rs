//! The source of a service in several crates: a store, layers of modules, and a server.
//!
//! Each function reads the store, asks two modules of the layer below, and writes the store. The
//! server calls the top layer on the app or in one of two scopes, and every other module there opens a
//! unit of work.

use std::path::Path;

pub const LAYERS: usize = 4;
pub const FUNCTIONS_PER_MODULE: usize = 5;
/// A line that has this is edited to cause a rebuild. A number follows it.
pub const EDITED: &str = "let edited: u64 = ";

const SIGNATURE: &str = "key: u64, note: &str) -> Result<Record, Fault>";

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Erased,
    /// entrait without `erase`.
    Static,
    /// `Arc<dyn Trait>` and async-trait.
    Objects,
}

pub struct Service {
    pub style: Style,
    /// In each layer.
    pub modules: usize,
}

impl Service {
    /// Each file's path and text. `entrait` is that crate's folder.
    pub fn files(&self, entrait: &Path) -> Vec<(String, String)> {
        let mut crates = vec!["store".to_owned()];
        crates.extend((0..LAYERS).map(|layer| format!("layer{layer}")));
        crates.push("server".to_owned());

        let mut dependencies = match self.style {
            Style::Erased => {
                format!("entrait = {{ path = {entrait:?}, features = ['wiring', 'erase'] }}\n")
            }
            Style::Static => format!("entrait = {{ path = {entrait:?}, features = ['wiring'] }}\n"),
            Style::Objects => "async-trait = '0.1'\n".to_owned(),
        };
        let workspace = format!("[workspace]\nresolver = '3'\nmembers = {crates:?}\n");
        let mut files = vec![("Cargo.toml".to_owned(), workspace)];
        for name in &crates {
            let manifest = format!(
                "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{dependencies}"
            );
            files.push((format!("{name}/Cargo.toml"), manifest));
            dependencies += &format!("{name} = {{ path = '../{name}' }}\n");
        }
        files.push(("store/src/lib.rs".into(), self.store()));
        for layer in 0..LAYERS {
            let modules: String = (0..self.modules).map(|it| self.module(layer, it)).collect();
            files.push((
                format!("layer{layer}/src/lib.rs"),
                format!("#![allow(unused)]\n{modules}"),
            ));
        }
        files.push(("server/src/main.rs".into(), self.server()));
        files
    }

    fn erase(&self) -> &str {
        if self.style == Style::Erased { ", erase" } else { "" }
    }

    fn store(&self) -> String {
        let attribute = match self.style {
            Style::Objects => "#[async_trait::async_trait]".to_owned(),
            _ => format!("#[entrait::entrait(port{})]", self.erase()),
        };
        format!(
            "#[derive(Debug)] pub struct Record {{ pub key: u64, pub notes: Vec<String> }}
            #[derive(Debug)] pub struct Fault(pub String);
            pub struct Atomic;
            {attribute} pub trait Store: Send + Sync {{
                async fn read(&self, key: u64) -> Result<Record, Fault>;
                async fn write(&self, record: &Record) -> Result<(), Fault>;
            }}"
        )
    }

    /// The numbers of the modules that a module uses in the layer below.
    fn used_by(&self, layer: usize, module: usize) -> Vec<usize> {
        if layer == 0 { Vec::new() } else { vec![module, (module + 1) % self.modules] }
    }

    fn body(&self, layer: usize, module: usize, function: usize) -> String {
        let on = |field: &str| match self.style {
            Style::Objects => format!("self.{field}"),
            _ => "deps".to_owned(),
        };
        let store = on("store");
        let mut text = format!("let mut record = {store}.read(key).await?;\n");
        if module == 0 && function == 0 {
            text += &format!("{EDITED}100000;\nrecord.key += edited;\n");
        }
        for used in self.used_by(layer, module) {
            let receiver = on(&format!("uses_{used}"));
            let callee = format!("run_{}_{used}_{function}", layer - 1);
            text += &format!(
                "record.notes.append(&mut {receiver}.{callee}(key, note).await?.notes);\n"
            );
        }
        format!(
            "{text}if let Some(bad) = record.notes.iter().find(|it| it.len() > 80 + {function}) {{
                return Err(Fault(format!(\"too long: {{bad}}\")));
            }}
            record.notes = record.notes.iter().take(4).map(|it| format!(\"{{note}} {{it}}\")).collect();
            {store}.write(&record).await?;
            Ok(record)"
        )
    }

    fn module(&self, layer: usize, module: usize) -> String {
        let name = format!("{layer}_{module}");
        let used = self.used_by(layer, module);
        let trait_of = |used: &usize| format!("layer{0}::Module{0}_{used}", layer - 1);
        let functions = |head: &str, first: &str| -> String {
            let function = |index| {
                let body = self.body(layer, module, index);
                format!("{head} fn run_{name}_{index}({first}, {SIGNATURE} {{ {body} }}\n")
            };
            (0..FUNCTIONS_PER_MODULE).map(function).collect()
        };
        if self.style == Style::Objects {
            let field = |it| format!(", pub uses_{it}: std::sync::Arc<dyn {}>", trait_of(it));
            let fields: String = used.iter().map(field).collect();
            let declaration = |index| format!("async fn run_{name}_{index}(&self, {SIGNATURE};");
            let declared: String = (0..FUNCTIONS_PER_MODULE).map(declaration).collect();
            let defined = functions("async", "&self");
            return format!(
                "pub use module_{name}::*;
                mod module_{name} {{ use store::*;
                #[async_trait::async_trait] pub trait Module{name}: Send + Sync {{ {declared} }}
                pub struct Fields{name} {{ pub store: std::sync::Arc<dyn Store> {fields} }}
                #[async_trait::async_trait] impl Module{name} for Fields{name} {{ {defined} }} }}\n"
            );
        }
        let bounds: String = used.iter().map(|it| format!(" + {}", trait_of(it))).collect();
        let defined = functions("pub async", &format!("deps: &(impl Store{bounds})"));
        let within =
            if layer == LAYERS - 1 && module % 2 == 0 { ", within = store::Atomic" } else { "" };
        let erase = self.erase();
        format!(
            "#[entrait::entrait(pub Module{name}{within}{erase})] mod module_{name} {{ use store::*; {defined} }}\n"
        )
    }

    /// Statements that make a value `m{layer}_{module}` for each module.
    fn objects(&self) -> String {
        let mut text = "let store = std::sync::Arc::new(Memory);\n".to_owned();
        for layer in 0..LAYERS {
            for module in 0..self.modules {
                let field = |used| format!(", uses_{used}: m{}_{used}.clone()", layer - 1);
                let fields: String = self.used_by(layer, module).into_iter().map(field).collect();
                text += &format!(
                    "let m{layer}_{module} = std::sync::Arc::new(layer{layer}::Fields{layer}_{module} {{ store: store.clone() {fields} }});\n"
                );
            }
        }
        text
    }

    fn server(&self) -> String {
        const BLUEPRINT: &str = "
            pub struct Customer; pub struct Clerk; pub struct Tx;
            #[entrait::entrait_blueprint(
                app(App), scope(Front, inputs(Customer)), scope(Back, inputs(Clerk)), scope(InTx, unit = Atomic, builds(Tx))
            )]
            mod wiring {
                use super::*;
                #[singleton(provides(Store))] fn memory() -> Memory { Memory }
                #[scoped] fn begin() -> Tx { Tx }
                #[finish] fn commit(_: Tx) {}
            }";
        const SCOPES: &str = "let app = App::build(); let front = Front::enter(&app, Customer); let back = Back::enter(&app, Clerk);";
        let top = LAYERS - 1;
        let has_objects = self.style == Style::Objects;
        let wiring = if has_objects { "" } else { BLUEPRINT };
        let boxing = if has_objects { "#[async_trait::async_trait]" } else { "" };
        let mut main = if has_objects { self.objects() } else { SCOPES.to_owned() };
        for module in 0..self.modules {
            let object = format!("m{top}_{module}");
            let receiver = if has_objects { &object } else { ["app", "front", "back"][module % 3] };
            for function in 0..FUNCTIONS_PER_MODULE {
                main +=
                    &format!("finish({receiver}.run_{top}_{module}_{function}(key(), \"a\"));\n");
            }
        }
        format!(
            "use store::*; use layer{top}::*;
            pub struct Memory;
            {boxing} impl Store for Memory {{
                async fn read(&self, key: u64) -> Result<Record, Fault> {{ Ok(Record {{ key, notes: vec![key.to_string()] }}) }}
                async fn write(&self, record: &Record) -> Result<(), Fault> {{ std::hint::black_box(record); Ok(()) }}
            }}
            {wiring}
            fn finish(future: impl Future<Output = Result<Record, Fault>> + Send) {{
                let context = &mut std::task::Context::from_waker(std::task::Waker::noop());
                assert!(matches!(std::pin::pin!(future).poll(context), std::task::Poll::Ready(Ok(_))));
            }}
            fn key() -> u64 {{ {EDITED}100000; edited }}
            fn main() {{ {main} }}"
        )
    }
}
