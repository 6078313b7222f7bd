//! The shop's rules, and the ports that they need. No database or web crate is in reach of them.
//!
//! The rules name no transaction either. Whoever calls them passes deps whose ports all work on
//! one transaction, and commits it if the call succeeds.

mod catalog;
mod error;
mod model;
mod ordering;
mod ports;
mod values;

pub use catalog::Catalog;
pub use error::{Error, StorageError};
pub use model::{NewOrder, NewProduct, Order, OrderLine, Product};
pub use ordering::{GetOrder, PlaceOrder, Reserve, place_order};
// A glob, because `ClockOverrides` and its like exist only when a test turns on `overrides`.
pub use ports::*;
pub use values::{Basket, Invalid, Item, Name, OrderId, Price, ProductId, Quantity, Timestamp};

/// Everything that the shop does, under one name.
#[entrait::entrait(alias)]
pub trait Shop: Catalog + PlaceOrder + GetOrder {}
