//! A mock adds no error to that of a misspelt type.
use entrait::*;

#[entrait_export(Greet)]
fn greet<D>(_deps: &D, _name: Persn) {}

#[entrait_export(mock_api = ClockMock)]
trait Clock { fn sleep(&self, time: &Duraton); }

fn main() {}
