//! The server's own app on a real SQLite file, with one method replaced in each test.

use std::{future::pending, sync::Arc};

use axum::http::{Method, Request, StatusCode};
use entrait::Impl;
use serde_json::json;
use shop_domain::{
    Basket, Catalog, ClockOverrides, Error, GetOrder, Item, NewProduct, OrderId, OrdersOverrides,
    PlaceOrder, ProductId, StorageError, Timestamp,
};
use shop_server::{Anonymous, App, Flags, commit, router};
use tempfile::TempDir;
use tokio::sync::Notify;
use tower::ServiceExt;

/// An app whose database holds five packets of tea.
async fn stocked(folder: &TempDir) -> (Impl<App>, ProductId) {
    let database = folder.path().join("shop.db");
    let app = App::build(Flags { address: ([127, 0, 0, 1], 0).into(), database }).await.unwrap();
    let tea = NewProduct {
        name: "Tea".to_owned().try_into().unwrap(),
        price_cents: 450.try_into().unwrap(),
        stock: 5,
    };
    let scope = Anonymous::enter(&app, Method::POST);
    let tea = scope.add_product(tea).await.unwrap();
    commit(scope).await.unwrap();
    (app, tea.id)
}

fn two_of(product_id: ProductId) -> Basket {
    vec![Item { product_id, quantity: 2.try_into().unwrap() }].try_into().unwrap()
}

#[tokio::test]
async fn an_order_is_stored_with_the_frozen_time() {
    let folder = TempDir::new().unwrap();
    let (mut app, tea) = stocked(&folder).await;

    let _guard = app.overrides().override_now(|| Timestamp(60));
    let scope = Anonymous::enter(&app, Method::POST);
    let order = scope.place_order(two_of(tea)).await.unwrap();
    commit(scope).await.unwrap();

    let reader = Anonymous::enter(&app, Method::GET);
    assert_eq!(reader.get_order(order.id).await.unwrap().placed_at, Timestamp(60));
    assert_eq!(reader.get_product(tea).await.unwrap().stock, 3);
}

#[tokio::test]
async fn a_failure_to_store_the_order_leaves_nothing_behind() {
    let folder = TempDir::new().unwrap();
    let (app, tea) = stocked(&folder).await;

    let mut scope = Anonymous::enter(&app, Method::POST);
    let _guard =
        scope.overrides().override_insert_order(|_| async { Err(StorageError::new("disk full")) });
    let error = scope.place_order(two_of(tea)).await.unwrap_err();
    assert_eq!(error.to_string(), "storage failed: disk full");
    // The earlier step did run, so there is something to undo.
    assert_eq!(scope.get_product(tea).await.unwrap().stock, 3);
    // This is what a handler does on an error.
    drop(scope);

    // A writer gets the same connection, so it would see even changes that were left uncommitted.
    let next = Anonymous::enter(&app, Method::POST);
    assert_eq!(next.get_product(tea).await.unwrap().stock, 5);
    assert!(matches!(next.get_order(OrderId(1)).await, Err(Error::UnknownOrder(_))));
    // The guard is still held, but this is another scope.
    assert_eq!(next.place_order(two_of(tea)).await.unwrap().id, OrderId(1));
}

#[tokio::test]
async fn a_request_that_is_dropped_part_way_leaves_nothing_behind() {
    let folder = TempDir::new().unwrap();
    let (mut app, tea) = stocked(&folder).await;

    // The handler hangs between its two writes: the stock is taken, and the order is not stored.
    let hanging = Arc::new(Notify::new());
    let signal = Arc::clone(&hanging);
    let guard = app.overrides().override_insert_order(move |_| {
        signal.notify_one();
        pending()
    });
    let app = Arc::new(app);
    let send = || {
        let body = json!({ "lines": [{ "product_id": tea, "quantity": 2 }] }).to_string();
        let request = Request::post("/orders").header("content-type", "application/json");
        router(Arc::clone(&app)).oneshot(request.header("caller", "kiosk").body(body).unwrap())
    };
    tokio::select! {
        response = send() => panic!("the request was answered: {response:?}"),
        () = hanging.notified() => {}
    }

    // A writer gets the same connection, so it would see even changes that were left uncommitted.
    let next = Anonymous::enter(&*app, Method::POST);
    assert_eq!(next.get_product(tea).await.unwrap().stock, 5);
    assert!(matches!(next.get_order(OrderId(1)).await, Err(Error::UnknownOrder(_))));
    drop(next);

    // Left to finish, the same request is stored.
    drop(guard);
    assert_eq!(send().await.unwrap().status(), StatusCode::CREATED);
    let reader = Anonymous::enter(&*app, Method::GET);
    assert_eq!(reader.get_product(tea).await.unwrap().stock, 3);
}
