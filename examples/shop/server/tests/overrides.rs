//! The server's own app on a real SQLite file, with one method replaced in each test.

use std::sync::{Arc, Mutex};
use std::{future::pending, time::Duration};

use axum::http::{Request, StatusCode};
use entrait::{Impl, Scope};
use serde_json::json;
use shop_domain::*;
use shop_server::{App, Flags, router};
use shop_sqlite::Database;
use tempfile::TempDir;
use tokio::sync::Notify;
use tower::ServiceExt;

/// An app whose database holds five packets of tea.
async fn stocked(folder: &TempDir) -> (Impl<App>, ProductId) {
    let database = Database::open(&folder.path().join("test.db")).await.unwrap();
    let flags = Flags { address: ([127, 0, 0, 1], 0).into(), database: "never/opened.db".into() };
    let app = App::with(database).build(flags).await.unwrap();
    let tea = NewProduct {
        name: "Tea".to_owned().try_into().unwrap(),
        price_cents: 450.try_into().unwrap(),
        stock: 5,
    };
    let tea = app.add_product(tea).await.unwrap();
    (app, tea.id)
}

fn basket(product_id: ProductId, quantity: i64) -> Basket {
    vec![Item { product_id, quantity: quantity.try_into().unwrap() }].try_into().unwrap()
}

#[tokio::test]
async fn an_order_is_stored_with_the_frozen_time() {
    let folder = TempDir::new().unwrap();
    let (mut app, tea) = stocked(&folder).await;

    let _guard = app.overrides().override_now(|| Timestamp(60));
    let order = app.place_order(basket(tea, 2)).await.unwrap();

    assert_eq!(app.get_order(order.id).await.unwrap().placed_at, Timestamp(60));
    assert_eq!(app.get_product(tea).await.unwrap().stock, 3);
}

#[tokio::test]
async fn only_a_placed_order_is_confirmed_and_stopping_waits_for_that() {
    let folder = TempDir::new().unwrap();
    let (mut app, tea) = stocked(&folder).await;
    let sent = Arc::new(Mutex::new(Vec::new()));
    let server_is_up = Arc::new(Notify::new());
    let shared = (Arc::clone(&sent), Arc::clone(&server_is_up));
    let _guard = app.overrides().override_send(move |text| {
        let (sent, server_is_up) = shared.clone();
        async move {
            server_is_up.notified().await;
            sent.lock().unwrap().push(text);
        }
    });
    let app = Arc::new(app);
    let shop = Scope::enter(Arc::clone(&app), ());

    shop.checkout(basket(tea, 6)).await.unwrap_err();
    shop.checkout(basket(tea, 2)).await.unwrap();

    let mut stopping = std::pin::pin!(App::stop(&app));
    tokio::time::timeout(Duration::from_millis(100), &mut stopping).await.unwrap_err();
    server_is_up.notify_one();
    stopping.await;
    assert_eq!(*sent.lock().unwrap(), ["order 1 is placed, for 900 cents"]);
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

    // Left to finish, the same request is stored. It gets the same connection, so it would see even
    // changes that were left uncommitted.
    drop(guard);
    assert_eq!(send().await.unwrap().status(), StatusCode::CREATED);
    assert_eq!(app.get_product(tea).await.unwrap().stock, 3);
    assert!(matches!(app.get_order(OrderId(2)).await, Err(Error::UnknownOrder(_))));
}
