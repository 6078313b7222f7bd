use entrait::*;

#[entrait(port)]
trait Clock {
    fn now(&self) -> impl ToString;
}

struct System;
struct Lacking;

impl Clock for System {
    fn now(&self) -> impl ToString {
        0
    }
}

#[entrait_app]
struct NotProvided(System);
assert_wired!(NotProvided: Clock);

#[entrait_app]
struct LacksTheTrait(#[entrait(provides(Clock))] Lacking);
assert_wired!(LacksTheTrait: Clock);

#[entrait_app]
struct Chooses(#[entrait(provides(Clock))] OneOf<System, System>);
assert_wired!(Chooses: Clock);

#[entrait_app(select(Clock = System))]
struct NotHeld;

#[entrait_context(parent = NotHeld)]
struct Request(u8);

fn needs(_: &impl Clock) {}

fn main() {
    needs(&Scope::enter(&Impl::new(NotHeld), Request::new()));
}
