//! The domain's storage ports. They are ordinary impls, and this crate does not use entrait.

use shop_domain::{
    NewOrder, NewProduct, Order, OrderId, Orders, Product, ProductId, Products, Quantity,
    StorageError,
};

use crate::Store;

impl<Role: Sync> Products for Store<Role> {
    async fn insert_product(&self, product: NewProduct) -> Result<Product, StorageError> {
        let mut tables = self.tables().await;
        let id = ProductId(next_id(tables.products.len())?);
        let product = product.with_id(id);
        tables.products.insert(id, product.clone());
        Ok(product)
    }

    async fn find_product(&self, id: ProductId) -> Result<Option<Product>, StorageError> {
        Ok(self.tables().await.products.get(&id).cloned())
    }

    async fn take_stock(&self, id: ProductId, quantity: Quantity) -> Result<bool, StorageError> {
        match self.tables().await.products.get_mut(&id) {
            Some(product) if product.stock >= quantity.units() => {
                product.stock -= quantity.units();
                Ok(true)
            }
            _ => Ok(false),
        }
    }
}

impl<Role: Sync> Orders for Store<Role> {
    async fn insert_order(&self, order: NewOrder) -> Result<Order, StorageError> {
        let mut tables = self.tables().await;
        let id = OrderId(next_id(tables.orders.len())?);
        let order = order.with_id(id);
        tables.orders.insert(id, order.clone());
        Ok(order)
    }

    async fn find_order(&self, id: OrderId) -> Result<Option<Order>, StorageError> {
        Ok(self.tables().await.orders.get(&id).cloned())
    }
}

/// Rows are never removed, so their count gives an id that is not in use.
fn next_id(rows: usize) -> Result<i64, StorageError> {
    i64::try_from(rows + 1).map_err(StorageError::new)
}
