//! The shop's adapters that keep everything in memory.

mod adapters;
mod store;

pub use store::{Draft, Store, Transaction};
