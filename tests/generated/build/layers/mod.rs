//! An app whose ports have wrappers and observers. Its test compares the calls with those of a model.

mod code;
mod model;

use fastrand::Rng;

const PORTS: usize = 2;
const METHODS: usize = 3;

/// A port's number and the number of one of its methods.
type Method = (usize, usize);

struct Program {
    is_blueprint: bool,
    ports: [Port; PORTS],
    /// The outermost first.
    layers: Vec<Layer>,
}

struct Port {
    is_async: [bool; METHODS],
    adapter: Adapter,
    /// Whether a request has an adapter of its own.
    in_request: bool,
    /// The same of a unit.
    in_unit: bool,
    /// How many layers are written before the app's adapter.
    place: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Adapter {
    Provided,
    /// Provided as a trait object.
    Object,
    /// It has deps, and each of its methods makes this call.
    Selected(Option<Method>),
}

struct Layer {
    ports: Vec<usize>,
    is_boxed: bool,
    /// The methods that it writes, unless it is an observer.
    wrapper: Option<Vec<Written>>,
}

struct Written {
    method: Method,
    takes_self: bool,
    calls: Vec<Method>,
}

/// Where a call comes from.
#[derive(Clone, Copy)]
struct Caller {
    in_request: bool,
    in_unit: bool,
}

fn methods_of(port: usize) -> impl Iterator<Item = Method> {
    (0..METHODS).map(move |method| (port, method))
}

fn methods() -> impl Iterator<Item = Method> {
    (0..PORTS).flat_map(methods_of)
}

impl Program {
    fn draw(rng: &mut Rng, is_blueprint: bool) -> Self {
        let count = rng.usize(1..6);
        let ports = [(); PORTS].map(|()| {
            let is_sync = rng.u8(..3) == 0;
            let is_object = is_sync && rng.bool();
            Port {
                is_async: [(); METHODS].map(|()| !is_sync && rng.bool()),
                adapter: if is_object { Adapter::Object } else { Adapter::Provided },
                in_request: is_blueprint && rng.bool(),
                in_unit: is_blueprint && rng.bool(),
                place: rng.usize(..=count),
            }
        });
        let mut program = Self { is_blueprint, ports, layers: Vec::new() };
        for port in 0..PORTS {
            if program.ports[port].adapter == Adapter::Provided && rng.bool() {
                let later = methods().filter(|it| it.0 > port && !program.is_async(*it));
                program.ports[port].adapter = Adapter::Selected(rng.choice(Vec::from_iter(later)));
            }
        }
        program.layers = (0..count).map(|_| program.draw_layer(rng)).collect();
        program
    }

    fn draw_layer(&self, rng: &mut Rng) -> Layer {
        let mut ports = Vec::from_iter(0..PORTS);
        rng.shuffle(&mut ports);
        ports.truncate(rng.usize(1..=PORTS));
        let all = ports.iter().copied().flat_map(methods_of);
        let mut written = Vec::new();
        for method in all {
            if rng.bool() {
                written.push(self.draw_method(rng, method));
            }
        }
        let wrapper = (rng.u8(..3) > 0).then_some(written);
        Layer { ports, is_boxed: rng.u8(..4) == 0, wrapper }
    }

    /// It mostly passes the call on. It calls no earlier port, which could call it again.
    fn draw_method(&self, rng: &mut Rng, method: Method) -> Written {
        let can_call =
            |it: &Method| it.0 >= method.0 && self.is_async(*it) <= self.is_async(method);
        let others = Vec::from_iter(methods().filter(can_call));
        let mut calls = Vec::from_iter((rng.u8(..6) > 0).then_some(method));
        calls.extend(rng.choice(others).filter(|_| rng.u8(..3) == 0));
        rng.shuffle(&mut calls);
        Written { method, takes_self: rng.bool(), calls }
    }

    fn is_async(&self, (port, method): Method) -> bool {
        self.ports[port].is_async[method]
    }
}

pub fn item(rng: &mut Rng, is_blueprint: bool) -> String {
    Program::draw(rng, is_blueprint).code()
}
