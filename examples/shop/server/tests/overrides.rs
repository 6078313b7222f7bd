//! The server's own app on a real SQLite file, with one method replaced in each test.

use shop_domain::{
    Basket, Catalog, ClockOverrides, Error, GetOrder, Item, NewProduct, OrderId, OrdersOverrides,
    PlaceOrder, ProductId, StorageError, Timestamp,
};
use shop_server::App;
use shop_sqlite::Database;
use tempfile::TempDir;

/// A database that holds five packets of tea.
async fn stocked(folder: &TempDir) -> (Database, ProductId) {
    let database = Database::open(&folder.path().join("shop.db")).await.unwrap();
    let tea = NewProduct {
        name: "Tea".to_owned().try_into().unwrap(),
        price_cents: 450.try_into().unwrap(),
        stock: 5,
    };
    let app = App::write(&database).await.unwrap();
    let tea = app.add_product(tea).await.unwrap();
    app.into_inner().commit().await.unwrap();
    (database, tea.id)
}

fn two_of(product_id: ProductId) -> Basket {
    vec![Item { product_id, quantity: 2.try_into().unwrap() }].try_into().unwrap()
}

#[tokio::test]
async fn an_order_is_stored_with_the_frozen_time() {
    let folder = TempDir::new().unwrap();
    let (database, tea) = stocked(&folder).await;

    let mut app = App::write(&database).await.unwrap();
    let _guard = app.overrides().override_now(|| Timestamp(60));
    let order = app.place_order(two_of(tea)).await.unwrap();
    app.into_inner().commit().await.unwrap();

    let reader = App::read(&database).await.unwrap();
    assert_eq!(reader.get_order(order.id).await.unwrap().placed_at, Timestamp(60));
    assert_eq!(reader.get_product(tea).await.unwrap().stock, 3);
}

#[tokio::test]
async fn a_failure_to_store_the_order_leaves_nothing_behind() {
    let folder = TempDir::new().unwrap();
    let (database, tea) = stocked(&folder).await;

    let mut app = App::write(&database).await.unwrap();
    let _guard =
        app.overrides().override_insert_order(|_| async { Err(StorageError::new("disk full")) });
    let error = app.place_order(two_of(tea)).await.unwrap_err();
    assert_eq!(error.to_string(), "storage failed: disk full");
    // The earlier step did run, so there is something to undo.
    assert_eq!(app.get_product(tea).await.unwrap().stock, 3);
    // This is what a handler does on an error.
    drop(app);

    // A writer gets the same connection, so it would see even changes that were left uncommitted.
    let next = App::write(&database).await.unwrap();
    assert_eq!(next.get_product(tea).await.unwrap().stock, 5);
    assert!(matches!(next.get_order(OrderId(1)).await, Err(Error::UnknownOrder(_))));
    // The guard is still held, but this is another app.
    assert_eq!(next.place_order(two_of(tea)).await.unwrap().id, OrderId(1));
}
