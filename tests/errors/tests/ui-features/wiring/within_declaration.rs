use entrait::*;

struct Atomic;
struct User;

#[entrait(Nothing, within = Atomic)]
fn nothing(_: &impl Sized) {}

#[entrait(Maybe, within = Atomic)]
async fn maybe(_: &impl Sized) -> Option<u8> { None }

#[entrait(Again, within = Atomic)]
fn again(deps: &impl Again) -> Result<(), ()> { deps.again() }

#[entrait(Changes, within = Atomic)]
fn changes(_: &mut impl Sized) -> Result<(), ()> { Ok(()) }

#[entrait(Lends, within = Atomic)]
fn lends(deps: &impl ParamRef<User>) -> Result<&User, ()> { Ok(deps.param_ref()) }

#[entrait(Vague, within)]
fn vague(_: &impl Sized) -> Result<(), ()> { Ok(()) }

#[entrait_blueprint(app(App), scope(First, unit = Atomic, inputs(User)), scope(Second, unit = Atomic))]
mod wiring {
    use super::*;
}

#[entrait_context(unit = Atomic)]
struct Orphan(User);

assert_wired!(App: Nothing, Maybe, Again, Changes, Lends, Vague);

fn main() {}
