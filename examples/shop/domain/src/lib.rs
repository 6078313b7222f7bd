//! The shop's rules, and the ports that they need. No database or web crate is in reach of them.
//!
//! The rules name no transaction either. They say what is [`Atomic`], and the app says what that means.

mod catalog;
mod error;
mod model;
mod ordering;
mod ports;
mod values;

pub use catalog::{AddProduct, LookUp};
pub use error::{Error, StorageError};
pub use model::{NewOrder, NewProduct, Order, OrderLine, Product};
pub use ordering::{Checkout, Confirm, PlaceOrder};
// A glob, because `ClockOverrides` and its like exist only when a test turns on `overrides`.
pub use ports::*;
pub use values::{Basket, Invalid, Item, Name, OrderId, Price, ProductId, Quantity, Timestamp};

/// The kind of work that is done whole or not at all.
pub struct Atomic;

/// All that the shop does with its storage, under one name.
#[entrait::entrait(alias)]
pub trait Shop: AddProduct + LookUp + PlaceOrder {}
