//! Reading what is committed, on connections that wait for no writer.

use shop_domain::{
    NewOrder, Order, OrderId, OrderLine, Product, ProductId, Records, StorageError, Timestamp,
};
use sqlx::{Row, sqlite::SqliteRow};

use crate::{Database, products, row::checked};

impl Records for Database {
    async fn read_product(&self, id: ProductId) -> Result<Option<Product>, StorageError> {
        products::find(&self.readers, id).await
    }

    // An order is stored whole and never changes, so its two queries need no transaction.
    async fn read_order(&self, id: OrderId) -> Result<Option<Order>, StorageError> {
        let placed_at = sqlx::query_scalar("SELECT placed_at FROM orders WHERE id = ?")
            .bind(id.0)
            .fetch_optional(&self.readers)
            .await
            .map_err(StorageError::new)?;
        let Some(placed_at) = placed_at.map(Timestamp) else {
            return Ok(None);
        };
        let lines = sqlx::query(
            "SELECT product_id, quantity, price_cents FROM order_lines
             WHERE order_id = ? ORDER BY position",
        )
        .bind(id.0)
        .try_map(read_line)
        .fetch_all(&self.readers)
        .await
        .map_err(StorageError::new)?;
        Ok(Some(NewOrder { placed_at, lines }.with_id(id)))
    }
}

fn read_line(row: SqliteRow) -> sqlx::Result<OrderLine> {
    Ok(OrderLine {
        product_id: ProductId(row.try_get("product_id")?),
        quantity: checked(&row, "quantity")?,
        price_cents: checked(&row, "price_cents")?,
    })
}
