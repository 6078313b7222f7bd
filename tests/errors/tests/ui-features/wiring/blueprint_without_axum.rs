//! A scope for axum, with that feature off.
#[entrait::entrait_blueprint(app(App), scope(Request, axum))]
mod wiring {}

fn main() {
    Request::enter(&App::build());
}
