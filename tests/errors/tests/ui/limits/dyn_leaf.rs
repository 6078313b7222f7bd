//! What a leaf cannot have behind a trait object.
use entrait::*;

#[entrait(delegate_by = ref)]
trait Items { type Key; const LIMIT: u8; }

#[entrait(delegate_by = Borrow)]
trait Cloned: Clone { fn id(&self); }

#[entrait(delegate_by = ref)]
trait Methods {
    fn create();
    fn close(self);
    fn generic<U>(&self, value: U);
    fn opaque(&self, value: impl Sized);
    fn compare(&self, other: &Self);
    fn sized(&self) where Self: Sized;
}

fn uses<D: Items + Cloned + Methods>(deps: D, _: D::Key, _: &dyn Methods) {
    let _ = D::LIMIT;
    D::create();
    deps.id();
    deps.generic(1);
    deps.opaque(1);
    deps.compare(&deps);
    deps.sized();
    deps.close();
}

fn main() {}
