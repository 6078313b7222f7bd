//! Erased items, under the same rules as the fixture.

surroundings!();

/// A port with every kind of method.
#[::entrait::entrait(port, erase)]
pub trait Shelf {
    /// Borrows.
    fn label(&self) -> &str;
    /// Is called at once.
    async fn count(&self) -> u32;
    /// Is called at the first poll.
    async fn find(&self, name: &str) -> u32;
}

/// Asks the port.
#[::entrait::entrait(pub Total, erase)]
pub async fn total(deps: &impl Shelf, name: &str) -> u32 {
    deps.count().await + deps.find(name).await
}

/// Has no future.
#[::entrait::entrait(pub Width, erase)]
pub fn width(deps: &impl Shelf) -> usize {
    deps.label().len()
}
