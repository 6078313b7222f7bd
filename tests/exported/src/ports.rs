//! A port with an associated type, and a wrapper of it, for another crate to wire.

use entrait::entrait;

/// Holds items in order.
#[entrait(port)]
pub trait Queue {
    /// What it holds.
    type Item: Send;

    /// All of them.
    fn items(&self) -> Vec<Self::Item>;

    /// The next one, if there is one.
    async fn peek(&self) -> Option<Self::Item>;
}

/// Lists no more than this many items.
pub struct Limit(pub usize);

#[entrait]
impl WrapQueue for Limit {
    fn items<D: Queue>(&self, deps: &D) -> Vec<D::Item> {
        deps.items().into_iter().take(self.0).collect()
    }
}
