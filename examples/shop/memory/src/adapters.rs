//! The domain's two ports, on the tables of the current transaction.

use entrait::{ParamRef, entrait};
use shop_domain::{
    NewOrder, NewProduct, Order, OrderId, OrdersImpl, Product, ProductId, ProductsImpl, Quantity,
    StorageError,
};

use crate::Transaction;

/// The adapter for [`shop_domain::Products`].
#[derive(Debug)]
pub struct MemoryProducts;

#[entrait]
impl ProductsImpl for MemoryProducts {
    async fn insert_product(
        deps: &impl ParamRef<Transaction>,
        product: NewProduct,
    ) -> Result<Product, StorageError> {
        let mut tables = deps.param_ref().tables().await;
        let id = ProductId(next_id(tables.products.len())?);
        let product = product.with_id(id);
        tables.products.insert(id, product.clone());
        Ok(product)
    }

    async fn find_product(
        deps: &impl ParamRef<Transaction>,
        id: ProductId,
    ) -> Result<Option<Product>, StorageError> {
        Ok(deps.param_ref().tables().await.products.get(&id).cloned())
    }

    async fn take_stock(
        deps: &impl ParamRef<Transaction>,
        id: ProductId,
        quantity: Quantity,
    ) -> Result<bool, StorageError> {
        match deps.param_ref().tables().await.products.get_mut(&id) {
            Some(product) if product.stock >= quantity.units() => {
                product.stock -= quantity.units();
                Ok(true)
            }
            _ => Ok(false),
        }
    }
}

/// The adapter for [`shop_domain::Orders`].
#[derive(Debug)]
pub struct MemoryOrders;

#[entrait]
impl OrdersImpl for MemoryOrders {
    async fn insert_order(
        deps: &impl ParamRef<Transaction>,
        order: NewOrder,
    ) -> Result<Order, StorageError> {
        let mut tables = deps.param_ref().tables().await;
        let id = OrderId(next_id(tables.orders.len())?);
        let order = order.with_id(id);
        tables.orders.insert(id, order.clone());
        Ok(order)
    }

    async fn find_order(
        deps: &impl ParamRef<Transaction>,
        id: OrderId,
    ) -> Result<Option<Order>, StorageError> {
        Ok(deps.param_ref().tables().await.orders.get(&id).cloned())
    }
}

/// Rows are never removed, so their count gives an id that is not in use.
fn next_id(rows: usize) -> Result<i64, StorageError> {
    i64::try_from(rows + 1).map_err(StorageError::new)
}
