use entrait::*;

pub struct Atomic;

#[entrait]
trait Clock: 'static { fn now(&self) {} }
#[entrait(delegate_by = ref)]
trait Mail: 'static { fn send(&self); }

#[entrait(Stamp, within = Atomic)]
fn stamp(_: &impl Clock) -> Result<(), ()> { Ok(()) }
#[entrait(Notify, within = Atomic)]
fn notify(_: &impl Mail) -> Result<(), ()> { Ok(()) }

#[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(u8)))]
mod wiring {
    use super::*;
    #[scoped] fn begin() -> u8 { 0 }
}

impl Clock for App {}
impl AsRef<dyn Mail> for App { fn as_ref(&self) -> &dyn Mail { unimplemented!() } }

assert_wired!(App: Stamp);
assert_wired!(App: Notify);

fn main() {}
