//! What a port cannot have behind a trait object.
use entrait::*;

#[entrait(StoreImpl, delegate_by = ref)]
trait Store {
    type Key;
    fn clear(&mut self);
    fn put<V>(&self, value: V);
}

fn uses(store: &mut impl Store) {
    store.clear();
    store.put(1);
}

fn main() {}
