//! The records that the shop keeps.

use serde::{Deserialize, Serialize};

use crate::{Name, OrderId, Price, ProductId, Quantity, Timestamp};

/// A product that has no id yet.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NewProduct {
    /// What it is called.
    pub name: Name,
    /// What one unit costs.
    pub price_cents: Price,
    /// How many units there are.
    pub stock: u32,
}

impl NewProduct {
    /// The product as it is stored under `id`.
    pub fn with_id(self, id: ProductId) -> Product {
        Product { id, name: self.name, price_cents: self.price_cents, stock: self.stock }
    }
}

/// Something that the shop sells.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Product {
    /// Its id.
    pub id: ProductId,
    /// What it is called.
    pub name: Name,
    /// What one unit costs.
    pub price_cents: Price,
    /// How many units are left.
    pub stock: u32,
}

/// An order that has no id yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewOrder {
    /// When it was placed.
    pub placed_at: Timestamp,
    /// What was bought.
    pub lines: Vec<OrderLine>,
}

impl NewOrder {
    /// The order as it is stored under `id`.
    pub fn with_id(self, id: OrderId) -> Order {
        Order {
            id,
            placed_at: self.placed_at,
            total_cents: self.lines.iter().map(OrderLine::total_cents).sum(),
            lines: self.lines,
        }
    }
}

/// A purchase.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Order {
    /// Its id.
    pub id: OrderId,
    /// When it was placed.
    pub placed_at: Timestamp,
    /// What was bought, in the customer's order.
    pub lines: Vec<OrderLine>,
    /// What all the lines cost.
    pub total_cents: u64,
}

/// One product of an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct OrderLine {
    /// Which product.
    pub product_id: ProductId,
    /// How many.
    pub quantity: Quantity,
    /// What one unit cost when the order was placed.
    pub price_cents: Price,
}

impl OrderLine {
    fn total_cents(&self) -> u64 {
        u64::from(self.price_cents.cents()) * u64::from(self.quantity.units())
    }
}
