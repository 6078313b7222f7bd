//! The shop's adapters that keep everything in memory, written as impl blocks.

mod adapters;
mod store;

pub use adapters::{MemoryOrders, MemoryProducts};
pub use store::{Store, Transaction};
