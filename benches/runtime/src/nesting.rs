//! A unit that fails once and is retried, with another nested in it.

use std::hint::black_box;

use entrait::*;

use crate::units::now;

struct Atomic;
struct Tx(u64);

fn once(_: &(), failed: u32) -> bool {
    failed == 1
}

#[entrait(Inner, within = Atomic)]
async fn inner(deps: &impl ParamRef<Tx>) -> Result<u64, ()> {
    Ok(black_box(deps.param_ref().0))
}

#[entrait(Outer, within = Atomic, retry = once)]
async fn outer(deps: &impl Inner, attempts: &mut u64) -> Result<u64, ()> {
    *attempts += 1;
    let depth = deps.inner().await?;
    if *attempts == 1 { Err(()) } else { Ok(depth) }
}

#[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx), on_commit))]
mod wiring {
    use super::*;

    #[scoped]
    async fn begin() -> Tx {
        Tx(1)
    }

    #[nest]
    async fn savepoint(outer: &Tx) -> Tx {
        Tx(outer.0 + 1)
    }

    #[abort]
    async fn roll_back(tx: Tx) {
        black_box(tx);
    }
}

/// Gives the depth of the inner unit.
pub fn nest_and_retry() -> u64 {
    now(App::build().outer(&mut 0))
}
