//! The port, and the two values that provide it.

use entrait::entrait;
use sqlx::{Database, Pool};

use crate::handle::Handle;
use crate::tx::Tx;

/// Where an adapter's statements run: on the app's pool, or inside a unit of work on its [`Tx`].
#[entrait(port, erase, unimock = false)]
pub trait Sql<DB: Database> {
    /// An [`sqlx::Executor`].
    fn sql(&self) -> Handle<'_, DB>;
}

impl<DB: Database> Sql<DB> for Pool<DB> {
    #[inline]
    fn sql(&self) -> Handle<'_, DB> {
        Handle::of_pool(self)
    }
}

impl<DB: Database, Kind> Sql<DB> for Tx<DB, Kind> {
    #[inline]
    fn sql(&self) -> Handle<'_, DB> {
        Handle::of_transaction(self.user())
    }
}
