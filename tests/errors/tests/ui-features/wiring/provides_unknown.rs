use entrait::*;

#[entrait_app]
struct App(#[entrait(provides(Clok))] u8);

fn main() {}
