//! The ways in which an operation fails.

use crate::{OrderId, ProductId};

/// Why the shop did not do what was asked.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// No product has this id.
    #[error("there is no product {0}")]
    UnknownProduct(ProductId),
    /// No order has this id.
    #[error("there is no order {0}")]
    UnknownOrder(OrderId),
    /// An order asks for more than is left.
    #[error("too little stock of product {product}: {requested} requested, {available} available")]
    OutOfStock {
        /// The product that ran short.
        product: ProductId,
        /// How many the order asks for.
        requested: u32,
        /// How many are left.
        available: u32,
    },
    /// An adapter failed.
    #[error(transparent)]
    Storage(#[from] StorageError),
}

/// A failure inside an adapter.
#[derive(Debug, thiserror::Error)]
pub enum StorageError {
    /// Other work holds the storage. Nothing was changed, and a later try may succeed.
    #[error("storage is busy")]
    Busy,
    /// Any other, whose cause the rules have no need to understand.
    #[error("storage failed: {0}")]
    Failed(Box<dyn std::error::Error + Send + Sync>),
}

impl StorageError {
    /// Wraps an adapter's own error, or a message.
    pub fn new(cause: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self::Failed(cause.into())
    }
}
