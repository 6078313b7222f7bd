#![allow(dead_code)]

use entrait::*;

struct Atomic;
struct Headers;
struct Cookies;
struct Caller;
struct Tenant;
struct Tx;

#[entrait_blueprint(
    app(Direct),
    scope(Request, inputs(Headers, Cookies), builds(Caller)),
    scope(InTx, unit = Atomic, builds(Tx)),
)]
mod direct {
    use super::*;

    #[scoped]
    fn caller(_: &Headers, _: &Cookies) -> Caller {
        Caller
    }

    #[scoped]
    fn begin(_: &Caller) -> Tx {
        Tx
    }
}

#[entrait_blueprint(app(Through), scope(Job, inputs(Caller)), scope(InJobTx, unit = Atomic, builds(Tx)))]
mod through_a_transient {
    use super::*;

    #[transient]
    fn tenant(_: &Caller) -> Tenant {
        Tenant
    }

    #[scoped]
    fn begin(_: Tenant) -> Tx {
        Tx
    }
}

#[entrait_blueprint(app(Given), scope(Batch, inputs(Tx)), scope(InBatchTx, unit = Atomic, builds(Tx)))]
mod never_finished {
    use super::*;

    #[scoped]
    fn begin() -> Tx {
        Tx
    }

    #[finish]
    fn commit(_: Tx) {}
}

fn main() {}
