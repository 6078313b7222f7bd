//! One contract, run on both adapter sets: code that is tested in memory behaves the same on SQLite.

mod backends;

use std::{collections::HashSet, sync::Arc};

use backends::Backend;
use shop_domain::*;
use tokio::task::JoinSet;

/// Makes a test of each case for each backend.
macro_rules! contract {
    ($($case:ident),* $(,)?) => {
        contract!(@on memory, Memory: $($case)*);
        contract!(@on sqlite, Sqlite: $($case)*);
    };
    (@on $module:ident, $backend:ident: $($case:ident)*) => {
        mod $module {
            use crate::backends::{Backend, $backend};
            $(
                #[tokio::test(flavor = "multi_thread")]
                async fn $case() {
                    super::$case($backend::empty().await).await;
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
    an_order_that_is_not_committed_leaves_no_trace,
    concurrent_orders_never_oversell,
];

async fn a_product_is_read_back(shop: impl Backend) {
    let tea = add(&shop, 450, 5).await;
    let cup = add(&shop, 1200, 0).await;

    let scope = shop.begin().await;
    assert_ne!(tea.id, cup.id);
    assert_eq!(scope.get_product(tea.id).await.unwrap(), tea);
    assert_eq!(scope.get_product(cup.id).await.unwrap(), cup);
}

async fn an_order_takes_stock_and_is_read_back(shop: impl Backend) {
    let tea = add(&shop, 450, 5).await.id;
    let cup = add(&shop, 1200, 1).await.id;

    let order = buy(&shop, &[(cup, 1), (tea, 2)]).await.unwrap();

    assert_eq!(order.total_cents, 2100);
    assert_eq!((stock(&shop, tea).await, stock(&shop, cup).await), (3, 0));
    assert_eq!(shop.begin().await.get_order(order.id).await.unwrap(), order);
}

async fn unknown_ids_are_not_found(shop: impl Backend) {
    let scope = shop.begin().await;
    for id in [i64::MIN, 0, 1, i64::MAX] {
        let product = scope.get_product(ProductId(id)).await;
        assert!(matches!(product, Err(Error::UnknownProduct(_))));
        let order = scope.get_order(OrderId(id)).await;
        assert!(matches!(order, Err(Error::UnknownOrder(_))));
    }
}

async fn the_largest_order_is_exact<B: Backend>(shop: B) {
    let scope = shop.begin().await;
    let mut items = Vec::new();
    for _ in 0..100 {
        let product = scope.add_product(product(100_000_000, u32::MAX)).await;
        items.push((product.unwrap().id, 10_000));
    }
    B::commit(scope).await;

    let order = buy(&shop, &items).await.unwrap();

    assert_eq!(order.total_cents, 100_000_000_000_000);
    assert_eq!(stock(&shop, items[0].0).await, u32::MAX - 10_000);
    assert_eq!(shop.begin().await.get_order(order.id).await.unwrap(), order);
}

async fn a_failing_line_undoes_the_lines_before_it(shop: impl Backend) {
    let tea = add(&shop, 450, 5).await.id;
    let cup = add(&shop, 1200, 1).await.id;

    let short = buy(&shop, &[(tea, 2), (cup, 2)]).await;
    let unknown = buy(&shop, &[(tea, 2), (ProductId(99), 1)]).await;

    assert!(matches!(short, Err(Error::OutOfStock { available: 1, .. })));
    assert!(matches!(unknown, Err(Error::UnknownProduct(ProductId(99)))));
    assert_eq!((stock(&shop, tea).await, stock(&shop, cup).await), (5, 1));
}

async fn a_failure_to_store_the_order_leaves_stock_untouched(shop: impl Backend) {
    /// A fake that takes stock from a real scope, but cannot store an order.
    struct FullDisk<'a, A>(&'a A);

    impl<A: Reserve + Sync> Reserve for FullDisk<'_, A> {
        async fn reserve(&self, item: Item) -> Result<OrderLine, Error> {
            self.0.reserve(item).await
        }
    }

    impl<A> Clock for FullDisk<'_, A> {
        fn now(&self) -> Timestamp {
            Timestamp(0)
        }
    }

    impl<A: Sync> Orders for FullDisk<'_, A> {
        async fn insert_order(&self, _: NewOrder) -> Result<Order, StorageError> {
            Err(StorageError::new("disk full"))
        }

        async fn find_order(&self, _: OrderId) -> Result<Option<Order>, StorageError> {
            Ok(None)
        }
    }

    let tea = add(&shop, 450, 5).await.id;
    let scope = shop.begin().await;

    let result = place_order(&FullDisk(&scope), basket(&[(tea, 2)])).await;

    assert!(matches!(result, Err(Error::Storage(_))));
    assert_eq!(scope.get_product(tea).await.unwrap().stock, 3);
    drop(scope);
    assert_eq!(stock(&shop, tea).await, 5);
}

async fn an_order_that_is_not_committed_leaves_no_trace(shop: impl Backend) {
    let tea = add(&shop, 450, 5).await.id;

    let scope = shop.begin().await;
    let order = scope.place_order(basket(&[(tea, 2)])).await.unwrap();
    drop(scope);

    assert_eq!(stock(&shop, tea).await, 5);
    let found = shop.begin().await.get_order(order.id).await;
    assert!(matches!(found, Err(Error::UnknownOrder(_))));
}

async fn concurrent_orders_never_oversell(shop: impl Backend) {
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

async fn add<B: Backend>(shop: &B, price: i64, stock: u32) -> Product {
    let scope = shop.begin().await;
    let product = scope.add_product(product(price, stock)).await.unwrap();
    B::commit(scope).await;
    product
}

async fn buy<B: Backend>(shop: &B, items: &[(ProductId, i64)]) -> Result<Order, Error> {
    let scope = shop.begin().await;
    let order = scope.place_order(basket(items)).await?;
    B::commit(scope).await;
    Ok(order)
}

async fn stock(shop: &impl Backend, id: ProductId) -> u32 {
    shop.begin().await.get_product(id).await.unwrap().stock
}
