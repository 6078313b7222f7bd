//! `assert_wired!` reports at the trait that fails, and says how it is written.
use entrait::*;

#[entrait]
trait Clock { fn now(&self) -> u64; }
#[entrait(Expired)]
fn expired(deps: &impl Clock) -> bool { deps.now() > 9 }
#[entrait(Version, no_deps)]
fn version() {}

struct Shop;
assert_wired!(Shop:
    Version,
    Expired,
);
assert_wired!(Shop, Version);
assert_wired!(Shop:);

fn main() {}
