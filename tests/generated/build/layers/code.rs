//! A program as Rust.

use super::{Adapter, Caller, Layer, Method, PORTS, Program, Written, methods, methods_of};

/// A value of the app: its option, its type and the expression that makes it.
struct Value {
    option: String,
    ty: String,
    made: String,
}

fn name((port, method): Method) -> String {
    format!("P{port}.m{port}{method}")
}

/// The type of deps that can make these calls.
fn deps(calls: &[Method]) -> String {
    let ports = (0..PORTS).filter(|port| calls.iter().any(|it| it.0 == *port));
    let bounds = Vec::from_iter(ports.map(|port| format!("P{port}")));
    match &bounds[..] {
        [] => "&impl Sized".to_owned(),
        [only] => format!("&impl {only}"),
        several => format!("&(impl {})", several.join(" + ")),
    }
}

impl Program {
    pub fn code(&self) -> String {
        let ports = String::from_iter((0..PORTS).map(|port| self.port(port)));
        let wrappers = self.layers.iter().enumerate().map(|(index, it)| self.wrapper(index, it));
        let wrappers = String::from_iter(wrappers);
        let app = if self.is_blueprint { self.blueprint() } else { self.structure() };
        let test = self.test();
        format!("use crate::layers::*;\nuse entrait::*;\n{ports}{wrappers}{app}\n{test}")
    }

    fn head(&self, method: Method, parameters: &str) -> String {
        let asyncness = if self.is_async(method) { "async " } else { "" };
        format!("{asyncness}fn m{}{}({parameters})", method.0, method.1)
    }

    /// Statements that make the calls on `_deps`.
    fn calls(&self, calls: &[Method]) -> String {
        let call = |it: &Method| {
            let wait = if self.is_async(*it) { ".await" } else { "" };
            format!("_deps.m{}{}(){wait}; ", it.0, it.1)
        };
        calls.iter().map(call).collect()
    }

    /// The port and its adapters.
    fn port(&self, port: usize) -> String {
        let drawn = &self.ports[port];
        let heads = String::from_iter(methods_of(port).map(|it| self.head(it, "&self") + ";"));
        let mut code = format!("#[entrait(port)] pub trait P{port} {{ {heads} }}\n");
        code += &self.adapter(port, "App", drawn.adapter);
        for (home, is_there) in [("Request", drawn.in_request), ("Unit", drawn.in_unit)] {
            code.extend(is_there.then(|| self.adapter(port, home, Adapter::Provided)));
        }
        code
    }

    fn adapter(&self, port: usize, home: &str, adapter: Adapter) -> String {
        let (start, parameters, calls) = match adapter {
            Adapter::Selected(call) => {
                let parameters = format!("_deps: {}", deps(call.as_slice()));
                (format!("#[entrait] impl P{port}Impl"), parameters, self.calls(call.as_slice()))
            }
            _ => (format!("impl P{port}"), "&self".to_owned(), String::new()),
        };
        let method = |it| {
            let head = self.head(it, &parameters);
            let pause = if self.is_async(it) { "pause().await;" } else { "" };
            format!("{head} {{ {pause} log({home:?}, \"serves\", {:?}); {calls} }}\n", name(it))
        };
        let methods = String::from_iter(methods_of(port).map(method));
        format!("pub struct {home}{port};\n{start} for {home}{port} {{\n{methods}}}\n")
    }

    fn wrapper(&self, index: usize, layer: &Layer) -> String {
        let Some(written) = &layer.wrapper else { return String::new() };
        let block = |port: &usize| {
            let own = written.iter().filter(|it| it.method.0 == *port);
            let methods = String::from_iter(own.map(|it| self.wrapping(index, it)));
            format!("#[entrait] impl WrapP{port} for Wrapper{index} {{\n{methods}}}\n")
        };
        let blocks = String::from_iter(layer.ports.iter().map(block));
        format!("pub struct Wrapper{index}(pub usize);\n{blocks}")
    }

    fn wrapping(&self, index: usize, written: &Written) -> String {
        let receiver = if written.takes_self { "&self, " } else { "" };
        let who = if written.takes_self { "self.0".to_owned() } else { index.to_string() };
        let head = self.head(written.method, &format!("{receiver}_deps: {}", deps(&written.calls)));
        let name = name(written.method);
        let calls = self.calls(&written.calls);
        format!(
            "{head} {{ log({who}, \"enters\", {name:?}); {calls} log({who}, \"leaves\", {name:?}); }}\n"
        )
    }

    /// The layers, and the provided adapters between them.
    fn values(&self) -> Vec<Value> {
        let mut values = Vec::new();
        for index in 0..=self.layers.len() {
            let here = (0..PORTS).filter(|port| self.ports[*port].place == index);
            values.extend(here.filter_map(|port| self.provided(port)));
            values.extend(self.layers.get(index).map(|layer| layer.value(index)));
        }
        values
    }

    fn provided(&self, port: usize) -> Option<Value> {
        let (ty, made) = match self.ports[port].adapter {
            Adapter::Provided => (format!("App{port}"), format!("App{port}")),
            Adapter::Object => {
                (format!("Box<dyn P{port} + Send + Sync>"), format!("Box::new(App{port})"))
            }
            Adapter::Selected(_) => return None,
        };
        Some(Value { option: format!("provides(P{port})"), ty, made })
    }

    /// The option `select`, unless it would be empty.
    fn select(&self) -> String {
        let ports = (0..PORTS).filter(|it| matches!(self.ports[*it].adapter, Adapter::Selected(_)));
        let selections = String::from_iter(ports.map(|port| format!("P{port} = App{port},")));
        if selections.is_empty() { selections } else { format!("select({selections})") }
    }

    fn structure(&self) -> String {
        let values = self.values();
        let fields = values.iter().map(|it| format!("#[entrait({})] {},\n", it.option, it.ty));
        let fields = String::from_iter(fields);
        let made = String::from_iter(values.iter().map(|it| format!("{},", it.made)));
        let select = self.select();
        format!(
            "#[entrait_app({select})] pub struct App({fields});
            #[entrait_context(parent = App)] pub struct Visit {{ number: u8 }}
            fn app() -> Impl<App> {{ Impl::new(App({made})) }}"
        )
    }

    fn blueprint(&self) -> String {
        let mut functions = String::new();
        for (index, Value { option, ty, made }) in self.values().iter().enumerate() {
            functions +=
                &format!("#[singleton({option})] fn value_{index}() -> {ty} {{ {made} }}\n");
        }
        let mut builds = |home: &str, is_there: fn(&super::Port) -> bool| {
            let mut types = String::new();
            for port in (0..PORTS).filter(|port| is_there(&self.ports[*port])) {
                let ty = format!("{home}{port}");
                let name = ty.to_lowercase();
                functions +=
                    &format!("#[scoped(provides(P{port}))] fn {name}() -> {ty} {{ {ty} }}\n");
                types += &format!("{ty},");
            }
            if types.is_empty() { types } else { format!("builds({types})") }
        };
        let request = builds("Request", |it| it.in_request);
        let unit = builds("Unit", |it| it.in_unit);
        let select = self.select();
        format!(
            "#[entrait_blueprint(app(App, {select}), scope(Request, inputs(u8), {request}), scope(InUnit, unit = Atomic, {unit}))]
            mod wiring {{ use super::*;\n{functions} }}
            fn app() -> Impl<App> {{ App::build() }}
            #[entrait(pub Whole, within = Atomic)]
            async fn whole(deps: &(impl P0 + P1 + Sync)) -> Result<(), ()> {{ call_each(deps).await; Ok(()) }}"
        )
    }

    fn test(&self) -> String {
        let all = Vec::from_iter(methods());
        let calls = self.calls(&all);
        let mut checks = String::new();
        for (in_request, in_unit) in [(false, false), (true, false), (false, true), (true, true)] {
            let caller = if in_request { "scope" } else { "app" };
            let call = match (in_unit, self.is_blueprint) {
                (false, _) => format!("call_each(&{caller})"),
                (true, true) => format!("{caller}.whole()"),
                (true, false) => continue,
            };
            let expected = self.expected(Caller { in_request, in_unit });
            checks += &format!("check({call}, &{expected:?});\n");
        }
        let scope = match self.is_blueprint {
            true => "Request::enter(&app, 1)",
            false => "Scope::enter(&app, Visit::new()).param_set(1_u8)",
        };
        format!(
            "async fn call_each(_deps: &(impl P0 + P1 + Sync)) {{ {calls} }}
            #[test]
            fn calls_pass_the_layers_in_order() {{ let app = app(); let scope = {scope};\n{checks} }}"
        )
    }
}

impl Layer {
    fn value(&self, index: usize) -> Value {
        let ports = String::from_iter(self.ports.iter().map(|port| format!("P{port},")));
        let (option, ty, made) = match self.wrapper {
            Some(_) => ("wraps", format!("Wrapper{index}"), format!("Wrapper{index}({index})")),
            None => ("observes", format!("Scribe<{index}>"), "Scribe".to_owned()),
        };
        let option = format!("{option}({ports})");
        match self.is_boxed {
            true => Value { option, ty: format!("Box<{ty}>"), made: format!("Box::new({made})") },
            false => Value { option, ty, made },
        }
    }
}
