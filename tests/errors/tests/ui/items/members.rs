//! Members that a trait cannot have.
use entrait::*;

#[entrait(alias)]
trait Deps: Send { fn extra(&self); }

macro_rules! getter { ($name:ident) => { fn $name(&self) {} }; }
#[entrait]
trait Config { getter!(port); }

fn uses(deps: &(impl Deps + Config)) {
    deps.extra();
    deps.port();
}

fn main() {}
