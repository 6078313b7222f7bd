//! Placing orders and confirming them.

use entrait::{Detach, entrait, units::OnCommit};

use crate::{
    Atomic, Basket, Clock, Error, Item, Mail, NewOrder, Order, OrderLine, Orders, Products, Tasks,
};

/// Places the order and, once that is committed, confirms it without making the customer wait.
#[entrait(pub Checkout, within = Atomic)]
async fn checkout(
    deps: &(impl PlaceOrder + OnCommit + Detach<Detached: Tasks + Confirm>),
    basket: Basket,
) -> Result<Order, Error> {
    let order = deps.place_order(basket).await?;
    let app = deps.detach();
    let placed = order.clone();
    deps.on_commit(move || app.clone().spawn(async move { app.confirm(&placed).await }));
    Ok(order)
}

/// Takes the basket's items out of stock and stores the order, or does neither.
#[entrait(pub PlaceOrder, within = Atomic)]
async fn place_order(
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
#[entrait(Reserve)]
async fn reserve(deps: &impl Products, item: Item) -> Result<OrderLine, Error> {
    let product =
        deps.find_product(item.product_id).await?.ok_or(Error::UnknownProduct(item.product_id))?;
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

/// Tells the customer that the order is placed.
#[entrait(pub Confirm)]
async fn confirm(deps: &impl Mail, order: &Order) {
    deps.send(format!("order {} is placed, for {} cents", order.id, order.total_cents)).await;
}

#[cfg(test)]
mod tests;
