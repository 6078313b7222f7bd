//! A trait without a body.
use entrait::*;

#[entrait(alias)]
trait Deps = Send + Sync;

fn main() {}
