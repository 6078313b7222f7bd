use entrait::*;

#[entrait(port)]
trait Clock {
    fn now(&self) -> u64;
}

#[entrait]
trait Leaf {}

#[entrait(LongImpl, delegate_by = DelegateLong)]
trait Long {}

#[entrait(port)]
trait Close {
    fn close(self);
}

struct System;
struct Other;

impl Clock for System {
    fn now(&self) -> u64 {
        0
    }
}

impl Close for System {
    fn close(self) {}
}

#[entrait_app]
struct OfALeaf(#[entrait(provides(Leaf))] System);

#[entrait_app(select(Long = System))]
struct ByTheLongFormsName;

#[entrait_app]
struct Twice(#[entrait(provides(Clock))] System, #[entrait(provides(Clock))] Other);

#[entrait_app(select(self::Clock = System))]
struct TwiceByTwoNames(#[entrait(provides(Clock))] System);

#[entrait_app]
struct NotForwarded(#[entrait(provides(Close))] System);

assert_wired!(Twice: Clock);
assert_wired!(TwiceByTwoNames: Clock);
assert_wired!(NotForwarded: Close);

fn main() {}
