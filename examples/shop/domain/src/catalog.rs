//! Adding products and looking them up.

use entrait::entrait;

/// The products on offer.
#[entrait(pub Catalog)]
pub mod products {
    use crate::{Error, NewProduct, Product, ProductId, Products};

    /// Puts a product on offer.
    pub async fn add_product(deps: &impl Products, product: NewProduct) -> Result<Product, Error> {
        Ok(deps.insert_product(product).await?)
    }

    /// The product with this id.
    pub async fn get_product(deps: &impl Products, id: ProductId) -> Result<Product, Error> {
        deps.find_product(id).await?.ok_or(Error::UnknownProduct(id))
    }
}
