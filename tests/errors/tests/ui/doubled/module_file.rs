//! A module whose items are in another file.
use entrait::*;

#[entrait(Users)]
mod users;

fn main() {}
