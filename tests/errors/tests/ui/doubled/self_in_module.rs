//! A module's function that takes `self`.
use entrait::*;

#[entrait(Users)]
mod users { pub fn total(&self) {} }

fn main() {
    Impl::new(()).total();
}
