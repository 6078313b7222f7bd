//! The shop's adapters on a SQLite file. Each is written once, for the pool and for a transaction.

mod database;
mod migrations;
mod orders;
mod products;
mod row;

pub use database::Database;

/// The adapter of `Products` and `Orders`. Its statements run wherever the port `Sql` leads.
pub struct Tables;
