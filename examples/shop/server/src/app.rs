//! The wiring: which adapter fills each port, and where each leaf comes from.

use std::time::{SystemTime, UNIX_EPOCH};

use entrait::entrait_app;
use shop_domain::{Clock, DelegateOrders, DelegateProducts, Timestamp};
use shop_sqlite::{Database, SqliteOrders, SqliteProducts};

/// What lives as long as the server. The adapters need a transaction, so they run on its scopes.
#[entrait_app(select(DelegateProducts = SqliteProducts, DelegateOrders = SqliteOrders))]
#[derive(Debug)]
pub struct App {
    /// Where transactions come from.
    pub database: Database,
}

impl Clock for App {
    fn now(&self) -> Timestamp {
        let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
        let seconds = elapsed.unwrap_or_default().as_secs();
        Timestamp(seconds.try_into().unwrap_or(i64::MAX))
    }
}
