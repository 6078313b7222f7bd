//! Values that are read and not there.
use entrait::*;

struct User;
struct Unknown;

#[entrait_app]
struct App;
#[entrait_context(parent = App)]
struct Request {
    user: User,
}
#[entrait_context]
struct Orphan;

fn needs<X>(_: &impl ParamRef<X>) {}

fn main() {
    let (app, mut store) = (Impl::new(App), RequestStore::default());
    needs::<User>(&Request::new());
    needs::<User>(&store.handler());
    needs::<User>(&Scope::enter(&app, Request::new()));
    needs::<Unknown>(&Scope::enter(&app, Request::new()));
    Scope::enter(&app, Orphan::new());
}
