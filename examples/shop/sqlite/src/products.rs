//! The table `products`.

use entrait::entrait;
use entrait_sqlx::Sql;
use shop_domain::{Name, NewProduct, Product, ProductId, ProductsImpl, Quantity, StorageError};
use sqlx::{Row, Sqlite, sqlite::SqliteRow};

use crate::{Tables, row::checked};

#[entrait]
impl ProductsImpl for Tables {
    async fn insert_product(
        deps: &impl Sql<Sqlite>,
        product: NewProduct,
    ) -> Result<Product, StorageError> {
        let inserted =
            sqlx::query("INSERT INTO products (name, price_cents, stock) VALUES (?, ?, ?)")
                .bind(product.name.as_str())
                .bind(product.price_cents.cents())
                .bind(product.stock)
                .execute(deps.sql())
                .await
                .map_err(StorageError::new)?;
        Ok(product.with_id(ProductId(inserted.last_insert_rowid())))
    }

    async fn find_product(
        deps: &impl Sql<Sqlite>,
        id: ProductId,
    ) -> Result<Option<Product>, StorageError> {
        sqlx::query("SELECT id, name, price_cents, stock FROM products WHERE id = ?")
            .bind(id.0)
            .try_map(read_product)
            .fetch_optional(deps.sql())
            .await
            .map_err(StorageError::new)
    }

    async fn take_stock(
        deps: &impl Sql<Sqlite>,
        id: ProductId,
        quantity: Quantity,
    ) -> Result<bool, StorageError> {
        let updated =
            sqlx::query("UPDATE products SET stock = stock - ?2 WHERE id = ?1 AND stock >= ?2")
                .bind(id.0)
                .bind(quantity.units())
                .execute(deps.sql())
                .await
                .map_err(StorageError::new)?;
        Ok(updated.rows_affected() == 1)
    }
}

fn read_product(row: SqliteRow) -> sqlx::Result<Product> {
    Ok(Product {
        id: ProductId(row.try_get("id")?),
        name: Name::stored(row.try_get("name")?),
        price_cents: checked(&row, "price_cents")?,
        stock: row.try_get("stock")?,
    })
}
