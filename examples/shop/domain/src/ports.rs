//! What the rules need from the outside world.

use entrait::entrait;

use crate::{
    NewOrder, NewProduct, Order, OrderId, Product, ProductId, Quantity, StorageError, Timestamp,
};

/// Tells the time. This is a leaf: each app implements it.
#[entrait(mock_api = ClockMock)]
pub trait Clock {
    /// The current time.
    fn now(&self) -> Timestamp;
}

/// Keeps products and their stock.
#[entrait(port, mock_api = ProductsMock)]
pub trait Products {
    /// Stores a product under a new id.
    async fn insert_product(&self, product: NewProduct) -> Result<Product, StorageError>;

    /// The product with this id, if there is one.
    async fn find_product(&self, id: ProductId) -> Result<Option<Product>, StorageError>;

    /// Lowers a product's stock. Gives `false`, and changes nothing, if there are not that many.
    async fn take_stock(&self, id: ProductId, quantity: Quantity) -> Result<bool, StorageError>;
}

/// Keeps orders.
#[entrait(port, mock_api = OrdersMock)]
pub trait Orders {
    /// Stores an order under a new id.
    async fn insert_order(&self, order: NewOrder) -> Result<Order, StorageError>;

    /// The order with this id, if there is one.
    async fn find_order(&self, id: OrderId) -> Result<Option<Order>, StorageError>;
}

/// Reaches the customer.
#[entrait(port, mock_api = MailMock)]
pub trait Mail {
    /// Sends one message.
    async fn send(&self, text: String);
}

/// Runs work that outlives a request.
#[entrait(port)]
pub trait Tasks {
    /// Starts the task. The app does not stop before it has ended.
    fn spawn(&self, task: impl Future<Output = ()> + Send + 'static);
}
