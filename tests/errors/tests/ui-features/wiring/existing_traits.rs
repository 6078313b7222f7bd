use entrait::*;
use std::fmt::Debug;

struct Atomic;
#[derive(Debug, Clone)]
struct Memory;
struct Unique;

#[entrait(port)]
trait Shown: Debug { fn show(&self) {} }
#[entrait(port)]
trait Copied: Clone { fn copy(&self) {} }
#[entrait(port)]
trait Lasting: 'static { fn last(&self) {} }
#[entrait(LongImpl, delegate_by = DelegateLong)]
trait Long where Self: 'static {}

impl Shown for Memory {}
impl Copied for Memory {}
impl Lasting for Memory {}
#[entrait]
impl LongImpl for Memory {}

#[entrait(Find)]
fn find(_: &impl Lasting) {}
#[entrait(Change, within = Atomic)]
fn change(_: &impl Find) -> Result<(), ()> { Ok(()) }
#[entrait(ChangeLong, within = Atomic)]
async fn change_long(_: &impl Long) -> Result<(), ()> { Ok(()) }

#[entrait_blueprint(
    app(App, select(DelegateLong = Memory), derive(Clone)),
    scope(Job),
    scope(InTx, unit = Atomic, builds(u8)),
)]
mod wiring {
    use super::*;
    #[singleton(provides(Shown, Copied, Lasting))] fn memory() -> Memory { Memory }
    #[scoped] fn begin() -> u8 { 0 }
}

assert_wired!(App: Shown);
assert_wired!(Job: Copied);
assert_wired!(App: Change);
assert_wired!(App: ChangeLong);

#[entrait_blueprint(app(Uncloned, inputs(super::Unique), derive(Clone)))]
mod not_clone {}

#[entrait_blueprint(app(Other, derive(Default)))]
mod another_trait {}

#[entrait_blueprint(app(Keeping), scope(Keeps, unit = super::Atomic, on_commit, derive(Clone)))]
mod with_actions {}

fn main() {}
