use entrait::*;

struct Caller;
struct Denied;

#[entrait_blueprint(app(App), scope(Signed, axum, builds(Caller), error = Denied))]
mod wiring {
    use super::*;

    #[scoped]
    fn caller() -> Result<Caller, Denied> {
        Err(Denied)
    }
}

fn main() {
    let _ = Signed::enter(&App::build());
}
