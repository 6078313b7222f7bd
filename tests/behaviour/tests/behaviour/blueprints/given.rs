//! A value that one scope builds and another is given.

use entrait::*;

use crate::support::Log;

struct Atomic;
struct Headers(u8);
struct Caller(u8);
struct Greeting(u8);
struct Tx(u8);

#[entrait(port)]
trait Who {
    fn who(&self) -> u8;
}

impl Who for Caller {
    fn who(&self) -> u8 {
        self.0
    }
}

#[entrait(Tenant, within = Atomic)]
fn tenant(deps: &(impl ParamRef<Tx> + Who)) -> Result<(u8, u8), ()> {
    Ok((deps.param_ref().0, deps.who()))
}

#[entrait_blueprint(
    app(App, inputs(Log)),
    scope(Job, inputs(Caller), builds(Greeting)),
    scope(Request, inputs(Headers), builds(Greeting)),
    scope(InTx, unit = Atomic, builds(Tx)),
)]
mod wiring {
    use super::*;

    #[scoped(provides(Who))]
    fn caller(headers: &Headers) -> Caller {
        Caller(headers.0)
    }

    #[finish]
    fn sign_out(caller: Caller, log: &Log) {
        log.push(caller.0);
    }

    #[scoped]
    fn greeting(caller: &Caller) -> Greeting {
        Greeting(caller.0 * 10)
    }

    #[scoped]
    fn begin(deps: &impl ParamRef<Caller>) -> Tx {
        Tx(deps.param_ref().0)
    }
}

#[test]
fn each_scope_has_its_own() {
    let log = Log::default();
    let app = App::build(log.clone());
    let request = Request::enter(&app, Headers(1));
    let job = Job::enter(&app, Caller(2));
    assert_eq!((request.tenant(), job.tenant()), (Ok((1, 1)), Ok((2, 2))));
    assert_eq!((request.param_of::<Greeting>().0, job.param_of::<Greeting>().0), (10, 20));
    Request::finish(request);
    assert_eq!(log.take(), ["1"]);
}
