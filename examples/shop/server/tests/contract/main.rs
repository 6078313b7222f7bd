//! One contract, run on both adapter sets: code that is tested in memory behaves the same on SQLite.

mod backends;

use std::{collections::HashSet, sync::Arc};

use entrait::Impl;
use shop_domain::*;
use tokio::task::JoinSet;

/// Makes a test of each case for each backend.
macro_rules! contract {
    ($($case:ident),* $(,)?) => {
        contract!(@on memory: $($case)*);
        contract!(@on sqlite: $($case)*);
    };
    (@on $backend:ident: $($case:ident)*) => {
        mod $backend {
            $(
                #[tokio::test(flavor = "multi_thread")]
                async fn $case() {
                    let folder = tempfile::TempDir::new().unwrap();
                    super::$case(crate::backends::$backend(&folder).await).await;
                }
            )*
        }
    };
}

contract![
    a_product_is_read_back,
    an_order_takes_stock_and_is_read_back,
    unknown_ids_are_not_found,
    the_largest_order_is_exact,
    a_failing_line_undoes_the_lines_before_it,
    a_failure_to_store_the_order_leaves_stock_untouched,
    concurrent_orders_never_oversell,
];

async fn a_product_is_read_back(shop: impl Shop) {
    let tea = add(&shop, 450, 5).await;
    let cup = add(&shop, 1200, 0).await;

    assert_ne!(tea.id, cup.id);
    assert_eq!(shop.get_product(tea.id).await.unwrap(), tea);
    assert_eq!(shop.get_product(cup.id).await.unwrap(), cup);
}

async fn an_order_takes_stock_and_is_read_back(shop: impl Shop) {
    let tea = add(&shop, 450, 5).await.id;
    let cup = add(&shop, 1200, 1).await.id;

    let order = buy(&shop, &[(cup, 1), (tea, 2)]).await.unwrap();

    assert_eq!(order.total_cents, 2100);
    assert_eq!((stock(&shop, tea).await, stock(&shop, cup).await), (3, 0));
    assert_eq!(shop.get_order(order.id).await.unwrap(), order);
}

async fn unknown_ids_are_not_found(shop: impl Shop) {
    for id in [i64::MIN, 0, 1, i64::MAX] {
        let product = shop.get_product(ProductId(id)).await;
        assert!(matches!(product, Err(Error::UnknownProduct(_))));
        let order = shop.get_order(OrderId(id)).await;
        assert!(matches!(order, Err(Error::UnknownOrder(_))));
    }
}

async fn the_largest_order_is_exact(shop: impl Shop) {
    let mut items = Vec::new();
    for _ in 0..100 {
        items.push((add(&shop, 100_000_000, u32::MAX).await.id, 10_000));
    }

    let order = buy(&shop, &items).await.unwrap();

    assert_eq!(order.total_cents, 100_000_000_000_000);
    assert_eq!(stock(&shop, items[0].0).await, u32::MAX - 10_000);
    assert_eq!(shop.get_order(order.id).await.unwrap(), order);
}

async fn a_failing_line_undoes_the_lines_before_it(shop: impl Shop) {
    let tea = add(&shop, 450, 5).await.id;
    let cup = add(&shop, 1200, 1).await.id;

    let short = buy(&shop, &[(tea, 2), (cup, 2)]).await;
    let unknown = buy(&shop, &[(tea, 2), (ProductId(99), 1)]).await;

    assert!(matches!(short, Err(Error::OutOfStock { available: 1, .. })));
    assert!(matches!(unknown, Err(Error::UnknownProduct(ProductId(99)))));
    assert_eq!((stock(&shop, tea).await, stock(&shop, cup).await), (5, 1));
}

async fn a_failure_to_store_the_order_leaves_stock_untouched<A>(mut shop: Impl<A>)
where
    Impl<A>: Shop,
{
    let tea = add(&shop, 450, 5).await.id;

    let full_disk =
        shop.overrides().override_insert_order(|_| async { Err(StorageError::new("disk full")) });
    let error = buy(&shop, &[(tea, 2)]).await.unwrap_err();
    assert_eq!(error.to_string(), "storage failed: disk full");
    drop(full_disk);

    // A writer gets the same connection, so it would see even changes that were left uncommitted.
    assert_eq!(buy(&shop, &[(tea, 5)]).await.unwrap().id, OrderId(1));
}

async fn concurrent_orders_never_oversell(shop: impl Shop + Send + Sync + 'static) {
    let plenty = add(&shop, 450, 100).await.id;
    let scarce = add(&shop, 1200, 21).await.id;
    let shop = Arc::new(shop);

    let mut customers = JoinSet::new();
    for _ in 0..40 {
        let shop = Arc::clone(&shop);
        customers.spawn(async move { buy(&*shop, &[(plenty, 1), (scarce, 2)]).await });
    }

    let mut sold = HashSet::new();
    for result in customers.join_all().await {
        match result {
            Ok(order) => assert!(sold.insert(order.id)),
            Err(error) => assert!(matches!(error, Error::OutOfStock { .. }), "{error}"),
        }
    }
    assert_eq!(sold.len(), 10);
    assert_eq!(stock(&*shop, plenty).await, 90);
    assert_eq!(stock(&*shop, scarce).await, 1);
}

fn product(price: i64, stock: u32) -> NewProduct {
    NewProduct {
        name: "Tea, 'Earl Grey' 茶".to_owned().try_into().unwrap(),
        price_cents: price.try_into().unwrap(),
        stock,
    }
}

fn basket(items: &[(ProductId, i64)]) -> Basket {
    let items = items
        .iter()
        .map(|&(product_id, quantity)| Item { product_id, quantity: quantity.try_into().unwrap() });
    items.collect::<Vec<_>>().try_into().unwrap()
}

async fn add(shop: &impl Shop, price: i64, stock: u32) -> Product {
    shop.add_product(product(price, stock)).await.unwrap()
}

async fn buy(shop: &impl Shop, items: &[(ProductId, i64)]) -> Result<Order, Error> {
    shop.place_order(basket(items)).await
}

async fn stock(shop: &impl Shop, id: ProductId) -> u32 {
    shop.get_product(id).await.unwrap().stock
}
