use entrait::*;

#[entrait(Load, erase)]
fn load(_: &impl Sized) {}

fn main() {
    Impl::new(()).load();
}
