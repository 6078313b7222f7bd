use entrait::*;

#[entrait]
trait Clock {}

#[entrait(Stamp)]
fn stamp(_: &impl Clock) {}

#[entrait(Report)]
fn report(_: &impl Stamp) {}

fn forgets_both<D>(deps: &D) {
    stamp(deps);
    report(deps);
}

fn main() {}
