//! The port, and the pool that provides it.

use entrait::entrait;
use sqlx::{Database, Pool};

use crate::handle::Handle;

/// Where an adapter's statements run: on the app's pool, or inside a unit of work on its [`Tx`](crate::Tx).
#[entrait(port, erase, unimock = false)]
pub trait Sql<DB: Database> {
    /// An [`sqlx::Executor`] and an [`sqlx::Acquire`].
    fn sql(&self) -> Handle<'_, DB>;
}

impl<DB: Database> Sql<DB> for Pool<DB> {
    #[inline]
    fn sql(&self) -> Handle<'_, DB> {
        Handle::of_pool(self)
    }
}
