//! The tables `orders` and `order_lines`.

use entrait::entrait;
use entrait_sqlx::Sql;
use shop_domain::{
    NewOrder, Order, OrderId, OrderLine, OrdersImpl, ProductId, StorageError, Timestamp,
};
use sqlx::{Row, Sqlite, sqlite::SqliteRow};

use crate::{Tables, row::checked};

#[entrait]
impl OrdersImpl for Tables {
    async fn insert_order(deps: &impl Sql<Sqlite>, order: NewOrder) -> Result<Order, StorageError> {
        let id = sqlx::query("INSERT INTO orders (placed_at) VALUES (?)")
            .bind(order.placed_at.0)
            .execute(deps.sql())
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
            .execute(deps.sql())
            .await
            .map_err(StorageError::new)?;
        }
        Ok(order.with_id(OrderId(id)))
    }

    // An order is stored whole and never changes, so its two queries need no transaction.
    async fn find_order(
        deps: &impl Sql<Sqlite>,
        id: OrderId,
    ) -> Result<Option<Order>, StorageError> {
        let placed_at = sqlx::query_scalar("SELECT placed_at FROM orders WHERE id = ?")
            .bind(id.0)
            .fetch_optional(deps.sql())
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
        .fetch_all(deps.sql())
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
