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
    use crate::{Error, Order, OrderId, Orders, Product, ProductId, Products};

    /// The product with this id.
    pub async fn get_product(deps: &impl Products, id: ProductId) -> Result<Product, Error> {
        deps.find_product(id).await?.ok_or(Error::UnknownProduct(id))
    }

    /// The order with this id.
    pub async fn get_order(deps: &impl Orders, id: OrderId) -> Result<Order, Error> {
        deps.find_order(id).await?.ok_or(Error::UnknownOrder(id))
    }
}
