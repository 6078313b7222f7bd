//! Writing the tables `orders` and `order_lines`.

use shop_domain::{NewOrder, Order, OrderId, Orders, StorageError};

use crate::Transaction;

impl Orders for Transaction {
    async fn insert_order(&self, order: NewOrder) -> Result<Order, StorageError> {
        let mut connection = self.connection().await;
        let id = sqlx::query("INSERT INTO orders (placed_at) VALUES (?)")
            .bind(order.placed_at.0)
            .execute(&mut *connection)
            .await
            .map_err(StorageError::new)?
            .last_insert_rowid();
        for (position, line) in (0_i64..).zip(&order.lines) {
            sqlx::query(
                "INSERT INTO order_lines (order_id, position, product_id, quantity, price_cents)
                 VALUES (?, ?, ?, ?, ?)",
            )
            .bind(id)
            .bind(position)
            .bind(line.product_id.0)
            .bind(line.quantity.units())
            .bind(line.price_cents.cents())
            .execute(&mut *connection)
            .await
            .map_err(StorageError::new)?;
        }
        Ok(order.with_id(OrderId(id)))
    }
}
