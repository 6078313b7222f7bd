//! The option asks for a mock that cannot be made.
use entrait::*;

#[entrait(unimock)]
trait Store { type Key; fn key(&self) -> Self::Key; }

fn uses(deps: &impl Store) { deps.key(); }

fn main() {}
