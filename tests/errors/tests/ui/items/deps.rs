//! A first parameter that cannot be the deps.
use entrait::*;

#[entrait(Missing)]
fn missing() {}

#[entrait(Opaque)]
fn opaque(_: &Vec<impl Sized>) {}

#[entrait(Deep)]
fn deep(_: &impl Iterator<Item = Vec<impl Sized>>) {}

struct Config;
#[entrait(Mixed)]
mod mixed {
    pub fn generic(_: &impl Sized) {}
    pub fn concrete(_: &super::Config) {}
}

fn main() {
    let app = Impl::new(());
    missing();
    app.missing();
    opaque(&vec![1]);
    app.opaque();
    app.deep();
    app.generic();
    app.concrete();
}
