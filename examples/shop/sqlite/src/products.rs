//! The table `products`.

#[entrait::entrait_impl]
pub mod adapter {
    use entrait::ParamRef;
    use shop_domain::{NewProduct, Product, ProductId, Quantity, StorageError};
    use sqlx::{Row, sqlite::SqliteRow};

    use crate::{Transaction, row::checked};

    /// The adapter for [`shop_domain::Products`].
    #[derive_impl(shop_domain::ProductsImpl)]
    #[derive(Debug)]
    pub struct SqliteProducts;

    pub async fn insert_product(
        deps: &impl ParamRef<Transaction>,
        product: NewProduct,
    ) -> Result<Product, StorageError> {
        let inserted =
            sqlx::query("INSERT INTO products (name, price_cents, stock) VALUES (?, ?, ?)")
                .bind(product.name.as_str())
                .bind(product.price_cents.cents())
                .bind(product.stock)
                .execute(&mut *deps.param_ref().connection().await?)
                .await
                .map_err(StorageError::new)?;
        Ok(product.with_id(ProductId(inserted.last_insert_rowid())))
    }

    pub async fn find_product(
        deps: &impl ParamRef<Transaction>,
        id: ProductId,
    ) -> Result<Option<Product>, StorageError> {
        sqlx::query("SELECT id, name, price_cents, stock FROM products WHERE id = ?")
            .bind(id.0)
            .try_map(read_product)
            .fetch_optional(&mut *deps.param_ref().connection().await?)
            .await
            .map_err(StorageError::new)
    }

    pub async fn take_stock(
        deps: &impl ParamRef<Transaction>,
        id: ProductId,
        quantity: Quantity,
    ) -> Result<bool, StorageError> {
        let updated =
            sqlx::query("UPDATE products SET stock = stock - ?2 WHERE id = ?1 AND stock >= ?2")
                .bind(id.0)
                .bind(quantity.units())
                .execute(&mut *deps.param_ref().connection().await?)
                .await
                .map_err(StorageError::new)?;
        Ok(updated.rows_affected() == 1)
    }

    fn read_product(row: SqliteRow) -> sqlx::Result<Product> {
        Ok(Product {
            id: ProductId(row.try_get("id")?),
            name: checked::<String, _>(&row, "name")?,
            price_cents: checked::<i64, _>(&row, "price_cents")?,
            stock: row.try_get("stock")?,
        })
    }
}
