use entrait::*;

struct User;

#[entrait]
trait Clock {
    fn now(&self) -> u64;
}

#[entrait(Stamp)]
fn stamp(deps: &(impl Clock + ParamRef<User>)) -> u64 {
    deps.now()
}

#[entrait_blueprint(app(App), scope(Signed, inputs(User)))]
mod wiring {
    use super::*;
}

assert_wired!(Signed: Stamp);

fn main() {}
