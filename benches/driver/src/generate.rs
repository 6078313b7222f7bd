//! The source of the crates whose compilation is measured.

const LAYERS: usize = 5;
const DEPS: usize = 3;

/// Who writes the traits.
#[derive(Clone, Copy)]
pub enum Traits {
    Attribute,
    ByHand,
    /// By hand, with the docs, notes and `#[inline]` that the attribute adds.
    WrittenOut,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// Functions in layers, each above the lowest with deps in the layer below.
    Sync,
    /// The same, async.
    Async,
    /// One module of functions, which share their deps.
    Module,
}

/// A program of `count` functions whose `main` calls all of the top layer.
pub fn program(shape: Shape, count: usize, traits: Traits) -> String {
    let (items, top) = match shape {
        Shape::Module => module(count, traits),
        _ => layers(count, shape == Shape::Async, traits),
    };
    let calls: String = top.iter().map(|it| format!("    keep(app.{}(1));\n", it.name)).collect();
    format!(
        "#![allow(dead_code)]\nuse entrait::*;\n{items}\
         fn keep<T>(value: T) {{ std::hint::black_box(value); }}\n\
         fn main() {{\n    let app = Impl::new(());\n{calls}}}\n\
         #[test]\nfn runs() {{ main() }}\n"
    )
}

fn layers(count: usize, is_async: bool, traits: Traits) -> (String, Vec<Function>) {
    let width = count / LAYERS;
    let function = |index: usize| {
        let below = (index / width).checked_sub(1);
        let deps = below.map(|layer| (0..DEPS).map(move |it| layer * width + (index + it) % width));
        Function::new(index, deps.into_iter().flatten().collect(), is_async)
    };
    let items = (0..count).map(|index| function(index).with_trait(traits)).collect();
    (items, (count - width..count).map(function).collect())
}

fn module(count: usize, traits: Traits) -> (String, Vec<Function>) {
    let below = (0..DEPS).map(|index| Function::new(index, Vec::new(), false).with_trait(traits));
    let below: String = below.collect();
    let function = |index| Function::new(DEPS + index, (0..DEPS).collect(), false);
    let functions: Vec<_> = (0..count).map(function).collect();
    let items: String = functions.iter().map(Function::item).collect();
    let module = match traits {
        Traits::Attribute => format!("#[entrait(pub Big)]\nmod big {{\nuse super::*;\n{items}}}\n"),
        Traits::ByHand | Traits::WrittenOut => {
            let written = written_trait("Big", &functions);
            format!("mod big {{\nuse super::*;\n{items}{written}}}\nuse big::Big;\n")
        }
    };
    (below + &module, functions)
}

struct Function {
    name: String,
    deps: Vec<usize>,
    is_async: bool,
}

impl Function {
    fn new(index: usize, deps: Vec<usize>, is_async: bool) -> Self {
        Self { name: format!("f{index}"), deps, is_async }
    }

    fn bounds(&self) -> Vec<String> {
        self.deps.iter().map(|it| format!("F{it}")).collect()
    }

    fn item(&self) -> String {
        let name = &self.name;
        let (keyword, wait) = if self.is_async { ("async ", ".await") } else { ("", "") };
        if self.deps.is_empty() {
            return format!("pub {keyword}fn {name}<D>(_deps: &D, x: u64) -> u64 {{ x + 1 }}\n");
        }
        let calls: Vec<_> = self.deps.iter().map(|it| format!("deps.f{it}(x){wait}")).collect();
        let bounds = self.bounds().join(" + ");
        let body = calls.join(" ^ ");
        format!("pub {keyword}fn {name}(deps: &(impl {bounds}), x: u64) -> u64 {{ {body} }}\n")
    }

    fn method(&self) -> String {
        let output = if self.is_async { "impl Future<Output = u64> + Send" } else { "u64" };
        format!("fn {}(&self, x: u64) -> {output}", self.name)
    }

    fn with_trait(self, traits: Traits) -> String {
        let name = self.name.to_uppercase();
        match traits {
            Traits::Attribute => format!("#[entrait(pub {name})]\n{}", self.item()),
            Traits::ByHand => self.item() + &written_trait(&name, &[self]),
            Traits::WrittenOut => {
                let notes = format!(
                    "/// The function, as a dependency.\n\
                     #[diagnostic::on_unimplemented(message = \"`{{Self}}` does not implement `{name}`\", \
                     note = \"add `{name}` to its bounds, or wrap it: `Impl::new(..)`\")]\n"
                );
                let item = self.item();
                let bare = written_trait(&name, &[self]);
                let (declared, defined) = bare.split_once("impl<T>").unwrap_or_default();
                let declared = declared.replace("fn ", "/// Calls the function.\nfn ");
                format!("{item}{notes}{declared}impl<T>{}", defined.replace("fn ", "#[inline] fn "))
            }
        }
    }
}

/// The least that one would write by hand, for functions that have the same deps.
fn written_trait(name: &str, functions: &[Function]) -> String {
    let mut bounds = functions[0].bounds();
    bounds.extend(functions[0].is_async.then(|| "Sync".to_owned()));
    let clause = if bounds.is_empty() {
        String::new()
    } else {
        format!("where Self: {}", bounds.join(" + "))
    };
    let declared: String = functions.iter().map(|it| it.method() + ";\n").collect();
    let forward = |it: &Function| format!("{} {{ {}(self, x) }}\n", it.method(), it.name);
    let defined: String = functions.iter().map(forward).collect();
    format!(
        "pub trait {name} {{\n{declared}}}\nimpl<T> {name} for Impl<T> {clause} {{\n{defined}}}\n"
    )
}

/// A blueprint of `count` constructors: half singletons, half scoped, each taking the values of
/// the three before it.
pub fn blueprint(count: usize, with_attribute: bool) -> String {
    let last = count - 1;
    let types: String = (0..count).map(|it| format!("pub struct V{it}(u64);\n")).collect();
    let constructor = |index: usize| {
        let needs = index.saturating_sub(DEPS)..index;
        let parameters: String = needs.clone().map(|it| format!("v{it}: &V{it}, ")).collect();
        let value: String = needs.map(|it| format!("v{it}.0 ^ ")).collect();
        let lifecycle = match (with_attribute, index < count / 2) {
            (false, _) => "",
            (true, true) => "#[singleton] ",
            (true, false) => "#[scoped] ",
        };
        format!(
            "{lifecycle}pub fn make{index}({parameters}) -> V{index} {{ V{index}({value}1) }}\n"
        )
    };
    let constructors: String = (0..count).map(constructor).collect();
    let (attribute, body) = if with_attribute {
        (
            format!("#[entrait_blueprint(app(pub App), scope(pub Request, builds(V{last})))]"),
            format!(
                "let app = App::build(); \
                 let _ = ParamRef::<V{last}>::param_ref(&Request::enter(&app));"
            ),
        )
    } else {
        Default::default()
    };
    format!(
        "#![allow(dead_code, unused_imports)]\nuse entrait::*;\n{types}{attribute}\n\
         mod wiring {{\nuse super::*;\n{constructors}}}\nfn main() {{ {body} }}\n"
    )
}

/// `count` ports of a sync and an async method, each with an adapter that the app provides and `main`
/// calls. Without the attributes they are plain traits, which are called on the app's fields.
pub fn ports(count: usize, with_attributes: bool) -> String {
    let mut items = String::new();
    let mut fields = String::new();
    let mut calls = String::new();
    for it in 0..count {
        let port = if with_attributes { "#[entrait(port)]" } else { "" };
        items += &format!(
            "{port} pub trait P{it} {{\n\
             fn get{it}(&self, x: u64) -> u64;\n\
             async fn put{it}(&self, x: &str) -> Result<u64, String>;\n}}\n\
             pub struct A{it};\nimpl P{it} for A{it} {{\n\
             fn get{it}(&self, x: u64) -> u64 {{ x + 1 }}\n\
             async fn put{it}(&self, x: &str) -> Result<u64, String> {{ Ok(x.len() as u64) }}\n}}\n"
        );
        let receiver = if with_attributes {
            fields += &format!("#[entrait(provides(P{it}))] ");
            "app".to_owned()
        } else {
            format!("app.a{it}")
        };
        fields += &format!("a{it}: A{it},\n");
        calls += &format!("keep({receiver}.get{it}(1)); keep({receiver}.put{it}(\"\"));\n");
    }
    let attribute = if with_attributes { "#[entrait_app]" } else { "" };
    let values: String = (0..count).map(|it| format!("a{it}: A{it}, ")).collect();
    format!(
        "#![allow(async_fn_in_trait)]\nuse entrait::*;\n{items}\
         {attribute} pub struct App {{\n{fields}}}\n\
         fn keep<T>(value: T) {{ std::hint::black_box(value); }}\n\
         fn main() {{\nlet app = Impl::new(App {{ {values} }});\n{calls}}}\n"
    )
}
