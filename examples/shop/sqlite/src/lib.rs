//! The shop's adapters on a SQLite file, written as modules.

mod database;
mod migrations;
mod orders;
mod products;
mod row;

pub use database::{Database, Transaction};
pub use orders::adapter::SqliteOrders;
pub use products::adapter::SqliteProducts;
