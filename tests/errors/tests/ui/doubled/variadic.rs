//! A variadic function, which rustc does not take either.
use entrait::*;

#[entrait(Log)]
unsafe extern "C" fn log(_: &impl Sized, _: ...) {}

fn uses(deps: &impl Log) { unsafe { deps.log() } }

fn main() {}
