use entrait::*;

struct Atomic;

fn always(_: &()) -> bool {
    true
}

#[entrait(Named, within = Atomic, retry = always)]
fn named(_: &impl Sized) -> Result<(), ()> {
    Ok(())
}

#[entrait(Closure, within = Atomic, retry = |_, failed| failed < 3)]
fn closure(_: &impl Sized) -> Result<(), ()> {
    Ok(())
}

fn main() {}
