//! Placing orders and reading them back.

use entrait::entrait;

use crate::{
    Basket, Catalog, Clock, Error, Item, NewOrder, Order, OrderId, OrderLine, Orders, Products,
};

/// Takes the basket's items out of stock, then stores the order.
///
/// After an error some stock may have been taken, so the caller must not commit.
#[entrait(pub PlaceOrder)]
pub async fn place_order(
    deps: &(impl Reserve + Clock + Orders),
    basket: Basket,
) -> Result<Order, Error> {
    let mut lines = Vec::new();
    for &item in basket.items() {
        lines.push(deps.reserve(item).await?);
    }
    let order = NewOrder { placed_at: deps.now(), lines };
    Ok(deps.insert_order(order).await?)
}

/// Takes one item out of stock, at the product's current price.
#[entrait(pub Reserve)]
async fn reserve(deps: &(impl Catalog + Products), item: Item) -> Result<OrderLine, Error> {
    let product = deps.get_product(item.product_id).await?;
    if !deps.take_stock(product.id, item.quantity).await? {
        return Err(Error::OutOfStock {
            product: product.id,
            requested: item.quantity.units(),
            available: product.stock,
        });
    }
    Ok(OrderLine {
        product_id: product.id,
        quantity: item.quantity,
        price_cents: product.price_cents,
    })
}

/// The order with this id.
#[entrait(pub GetOrder)]
async fn get_order(deps: &impl Orders, id: OrderId) -> Result<Order, Error> {
    deps.find_order(id).await?.ok_or(Error::UnknownOrder(id))
}

#[cfg(test)]
mod tests;
