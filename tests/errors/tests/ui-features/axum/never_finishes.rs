#![deny(warnings)]
#![allow(dead_code)]

struct Tx;

#[entrait::entrait_blueprint(
    app(App),
    scope(Forgotten, axum, builds(Tx)),
    scope(Promised, axum(handler_finishes), builds(Tx)),
    scope(WithoutHooks, axum),
)]
mod wiring {
    use super::Tx;

    #[scoped]
    fn begin() -> Tx { Tx }

    #[finish]
    fn commit(_: Tx) {}
}

fn main() {}
