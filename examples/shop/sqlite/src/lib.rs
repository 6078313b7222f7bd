//! The shop's adapters on a SQLite file. They are ordinary impls, and this crate does not use entrait.

mod database;
mod migrations;
mod orders;
mod products;
mod records;
mod row;

pub use database::{Database, Transaction};
