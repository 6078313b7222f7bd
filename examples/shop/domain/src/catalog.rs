//! Adding products, and looking up products and orders.

use entrait::entrait;

use crate::{Atomic, Error, NewProduct, Product, Products};

/// Puts a product on offer.
#[entrait(pub AddProduct, within = Atomic)]
async fn add_product(deps: &impl Products, product: NewProduct) -> Result<Product, Error> {
    Ok(deps.insert_product(product).await?)
}

/// What the shop has on record. Reading opens no transaction, and so waits for no writer.
#[entrait(pub LookUp)]
pub mod look_up {
    use crate::{Error, Order, OrderId, Product, ProductId, Records};

    /// The product with this id.
    pub async fn get_product(deps: &impl Records, id: ProductId) -> Result<Product, Error> {
        deps.read_product(id).await?.ok_or(Error::UnknownProduct(id))
    }

    /// The order with this id.
    pub async fn get_order(deps: &impl Records, id: OrderId) -> Result<Order, Error> {
        deps.read_order(id).await?.ok_or(Error::UnknownOrder(id))
    }
}
