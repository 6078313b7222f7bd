use entrait::*;

pub struct Atomic;
pub struct Tx;
pub struct Pool;

#[entrait_blueprint(app(NoUnit), scope(Job, builds(Tx)))]
mod no_unit {
    use super::*;
    #[scoped] fn begin() -> Tx { Tx }
    #[nest] fn savepoint(_: &Tx) -> Tx { Tx }
    #[abort] fn roll_back(_: Tx) {}
}

#[entrait_blueprint(app(Twice), scope(InTwice, unit = Atomic, builds(Tx)))]
mod twice {
    use super::*;
    #[scoped] fn begin() -> Tx { Tx }
    #[nest] fn savepoint(_: &Tx) -> Tx { Tx }
    #[nest] fn again(_: &Tx) -> Tx { Tx }
    #[abort] fn roll_back(_: Tx) {}
    #[abort] fn close(_: Tx) {}
}

#[entrait_blueprint(app(Shapes), scope(InShapes, unit = Atomic, builds(Tx)))]
mod shapes {
    use super::*;
    #[singleton] fn pool() -> Pool { Pool }
    #[scoped] fn begin() -> Tx { Tx }
    #[nest] fn takes(outer: Tx) -> Tx { outer }
    #[nest] fn gives_another(_: &Tx) -> Pool { Pool }
    #[nest] fn gives_nothing(_: &Tx) {}
    #[nest] fn takes_nothing() -> Tx { Tx }
    #[nest] fn of_a_singleton(_: &Pool) -> Pool { Pool }
    #[abort] fn fails(_: Tx) -> Result<(), ()> { Ok(()) }
    #[abort] fn of_nothing(_: u8) {}
}

#[entrait_blueprint(app(Fallible), scope(InFallible, unit = Atomic, builds(Tx)))]
mod fallible {
    use super::*;
    #[scoped] fn begin() -> Tx { Tx }
    #[nest] fn savepoint(_: &Tx) -> Result<Tx, ()> { Ok(Tx) }
}

#[entrait_blueprint(app(Outside), scope(Request, on_commit))]
mod outside {}

#[entrait(Save, within = Atomic)]
fn save(_: &impl ParamRef<Tx>) -> Result<(), ()> { Ok(()) }

#[entrait(SaveTwo, within = Atomic)]
fn save_two(deps: &impl Save) -> Result<(), ()> { deps.save() }

assert_wired!(Twice: SaveTwo);
assert_wired!(Shapes: SaveTwo);
assert_wired!(Fallible: SaveTwo);

fn main() {}
