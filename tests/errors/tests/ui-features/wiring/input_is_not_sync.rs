use entrait::*;

struct HttpRequest(std::rc::Rc<u8>);

#[entrait(Who)]
async fn who(deps: &impl ParamRef<HttpRequest>) -> u8 {
    *deps.param_ref().0
}

#[entrait_blueprint(app(App), scope(Request, inputs(super::HttpRequest)))]
mod wiring {}

assert_wired!(Request: Who);

fn main() {
    let app = std::sync::Arc::new(App::build());
    let _ = Request::enter(app, HttpRequest(1.into())).who();
}
