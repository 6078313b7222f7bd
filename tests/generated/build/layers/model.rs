//! What a program must log, worked out from the rules alone.

use super::{Adapter, Caller, Method, Program, methods};

struct Run<'a> {
    program: &'a Program,
    caller: Caller,
    log: Vec<String>,
}

impl Program {
    /// The log of one call of each method.
    pub fn expected(&self, caller: Caller) -> Vec<String> {
        let mut run = Run { program: self, caller, log: Vec::new() };
        methods().for_each(|method| run.call(method, 0));
        run.log
    }
}

impl Run<'_> {
    /// A call that has passed the layers before `first`.
    fn call(&mut self, method: Method, first: usize) {
        let program = self.program;
        let (port, number) = method;
        let Some(layer) = program.layers.get(first) else { return self.serve(method) };
        let written = layer.wrapper.iter().flatten().find(|it| it.method == method);
        let is_observed = layer.wrapper.is_none() && layer.ports.contains(&port);
        if written.is_none() && !is_observed {
            return self.call(method, first + 1);
        }
        self.log.push(format!("{first} enters P{port}.m{port}{number}"));
        for call in written.map_or(&[method][..], |it| &it.calls) {
            // Its own port is what lies beneath it, and another has all of its layers.
            self.call(*call, if call.0 == port { first + 1 } else { 0 });
        }
        self.log.push(format!("{first} leaves P{port}.m{port}{number}"));
    }

    fn serve(&mut self, (port, number): Method) {
        let drawn = &self.program.ports[port];
        let (home, call) = match drawn.adapter {
            _ if self.caller.in_unit && drawn.in_unit => ("Unit", None),
            _ if self.caller.in_request && drawn.in_request => ("Request", None),
            Adapter::Selected(call) => ("App", call),
            Adapter::Provided | Adapter::Object => ("App", None),
        };
        self.log.push(format!("{home} serves P{port}.m{port}{number}"));
        if let Some(call) = call {
            self.call(call, 0);
        }
    }
}
