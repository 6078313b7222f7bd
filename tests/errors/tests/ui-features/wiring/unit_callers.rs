use entrait::units::OnCommit;
use entrait::*;

struct Atomic;
struct Tx;
struct Other;
struct Pool;
struct Notes;

#[entrait(port)]
trait Repo { fn put(&self) {} }
#[entrait(port)]
trait Journal { fn note(&self) {} }
impl Repo for Tx {}
impl Repo for Other {}
impl Repo for Pool {}
impl Journal for Notes {}

#[entrait(Save)]
fn save(_: &impl Repo) {}

#[entrait(Notify, within = Atomic)]
fn notify(_: &impl OnCommit) -> Result<(), ()> { Ok(()) }

#[entrait_blueprint(app(App), scope(Job), scope(InTx, unit = Atomic, builds(Tx, Box<dyn Journal>)))]
mod wiring {
    use super::*;
    #[scoped(provides(Repo))] fn begin() -> Tx { Tx }
    #[scoped(provides(Journal))] fn notes() -> Box<dyn Journal> { Box::new(Notes) }
}

assert_wired!(Job: Save);
assert_wired!(App: Journal);
assert_wired!(App: Notify);

#[entrait_blueprint(app(Twice), scope(InTwice, unit = Atomic, builds(Tx, Other)))]
mod in_one_scope {
    use super::*;
    #[singleton(provides(Repo))] fn pool() -> Pool { Pool }
    #[scoped(provides(Repo))] fn begin() -> Tx { Tx }
    #[scoped(provides(Repo))] fn other() -> Other { Other }
}

#[entrait_blueprint(app(Renamed), scope(InRenamed, unit = Atomic, builds(Tx)))]
mod under_two_names {
    use super::{Repo as Store, *};
    #[singleton(provides(Repo))] fn pool() -> Pool { Pool }
    #[scoped(provides(Store))] fn begin() -> Tx { Tx }
}

assert_wired!(Twice: Save);
assert_wired!(Renamed: Save);

fn main() {}
