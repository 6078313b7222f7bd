//! Mistakes in a blueprint's options and constructors.
use entrait::*;

#[entrait_blueprint]
mod no_app {}

#[entrait_blueprint(app(inputs(u8)))]
mod no_name {}

#[entrait_blueprint(app(App, builds(u8)), scope(App), scpoe(Job, inputs = u8))]
mod options {}

#[entrait_blueprint(app(Other))]
struct NoModule;

#[entrait_blueprint(app(Odd))]
mod constructors {
    #[singleton]
    #[scoped]
    fn two_lifecycles() -> u8 { 0 }
    #[singleton(eager)]
    fn arguments() -> u16 { 0 }
    #[singleton]
    pub const NO_FUNCTION: u8 = 0;
    #[singleton]
    fn nothing() {}
    #[singleton]
    unsafe fn unchecked() -> u32 { 0 }
    #[singleton]
    fn early(_: &impl Sized) -> u64 { 0 }
    #[scoped]
    fn exclusive(_: &mut impl Sized) -> i8 { 0 }
    #[singleton]
    fn generic<V: Default>() -> Vec<V> { Vec::new() }
    #[singleton]
    fn opaque() -> impl Sized {}
}

fn main() {
    let _ = (Job::enter(&App::build()), Odd::build(), NoModule, constructors::NO_FUNCTION);
}
