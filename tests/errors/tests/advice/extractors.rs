//! Scopes for axum.

use super::*;

// > `axum` needs entrait's feature `axum`; turn it on in Cargo.toml
mod feature_is_off {
    use super::*;
    #[entrait_blueprint(app(App), scope(Request, axum))]
    mod wiring {
        use super::*;
    }
    fn enters() { Request::enter(&App::build()); }
}

// > or give the scope an `error` that has it
mod no_response {
    use super::*;
    #[entrait_blueprint(app(App), scope(Signed, axum, builds(User), error = String))]
    mod wiring {
        use super::*;
        #[scoped] fn caller() -> Result<User, &'static str> { Err("denied") }
    }
}

// > build the value in a unit of work and give the function `within = Kind`
mod never_finishes_unit {
    use super::*;
    #[entrait(Save, within = Atomic)] fn save(_: &impl ParamRef<Tx>) -> Result<(), ()> { Ok(()) }
    #[entrait_blueprint(app(App), scope(Request, axum), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[finish] fn commit(_: Tx) {}
    }
    assert_wired!(Request: Save);
}

// > or write `axum(handler_finishes)`
mod never_finishes_handler {
    use super::*;
    #[entrait_blueprint(app(App), scope(Request, axum(handler_finishes), builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[finish] fn commit(_: Tx) {}
    }
}
