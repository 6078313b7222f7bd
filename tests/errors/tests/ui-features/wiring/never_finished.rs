#![deny(deprecated)]
use entrait::*;

pub struct Atomic;
pub struct Tx<const N: u8>;
pub struct Plain;
pub struct Repo;
type Aliased = Tx<3>;

impl<const N: u8> units::MustFinish for Tx<N> {}

#[entrait_blueprint(
    app(App),
    scope(InTx, unit = Atomic, builds(Tx<0>, Tx<1>, Box<Tx<2>>, Repo, Tx<4>, Plain)),
    scope(Job, builds(Tx<5>)),
)]
mod wiring {
    use super::*;
    #[scoped] fn finished() -> Tx<0> { Tx }
    #[finish] fn commit(_: Tx<0>) {}

    #[scoped] fn only_aborted() -> Tx<1> { Tx }
    #[abort] fn roll_back(_: Tx<1>) {}

    #[scoped] fn boxed() -> Box<Tx<2>> { Box::new(Tx) }

    #[scoped] fn needed_by_another() -> Aliased { Tx }
    #[scoped] fn repo(_: &Aliased) -> Repo { Repo }

    #[allow(deprecated)]
    #[scoped] fn allowed() -> Tx<4> { Tx }
    #[scoped] fn unmarked() -> Plain { Plain }
    #[scoped] fn outside_every_unit() -> Tx<5> { Tx }
}

fn main() {}
