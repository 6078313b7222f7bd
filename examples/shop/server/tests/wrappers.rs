//! The spans and the cache of the server's own app, on a real SQLite file.

use std::fmt::Debug;
use std::sync::{Arc, Mutex};

use entrait::{Impl, Scope, entrait};
use shop_domain::*;
use shop_server::{App, Flags};
use tempfile::TempDir;
use tracing::span::{Attributes, Id};
use tracing::subscriber::DefaultGuard;
use tracing::{Subscriber, field::Field};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};

/// The names of the ports' spans, in the order in which they were opened.
#[derive(Clone, Default)]
struct Calls(Arc<Mutex<Vec<String>>>);

impl Calls {
    fn record() -> (Self, DefaultGuard) {
        let calls = Self::default();
        let subscriber = tracing_subscriber::registry().with(calls.clone());
        (calls, tracing::subscriber::set_default(subscriber))
    }

    fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap())
    }
}

impl<S: Subscriber> Layer<S> for Calls {
    fn on_new_span(&self, span: &Attributes<'_>, _: &Id, _: Context<'_, S>) {
        span.record(&mut |field: &Field, value: &dyn Debug| {
            if field.name() == "otel.name" {
                self.0.lock().unwrap().push(format!("{value:?}"));
            }
        });
    }
}

async fn open(folder: &TempDir) -> Impl<App> {
    let database = folder.path().join("shop.db");
    App::build(Flags { address: ([127, 0, 0, 1], 0).into(), database }).await.unwrap()
}

/// Puts tea on offer, and gives a basket with one packet of it.
async fn tea_basket(app: &Impl<App>) -> Basket {
    let tea = NewProduct {
        name: "Tea".to_owned().try_into().unwrap(),
        price_cents: 450.try_into().unwrap(),
        stock: 5,
    };
    let tea = app.add_product(tea).await.unwrap();
    vec![Item { product_id: tea.id, quantity: 1.try_into().unwrap() }].try_into().unwrap()
}

#[tokio::test]
async fn a_checkout_has_spans_from_every_port() {
    let (calls, _guard) = Calls::record();
    let folder = TempDir::new().unwrap();
    let app = Arc::new(open(&folder).await);
    let basket = tea_basket(&app).await;
    assert_eq!(calls.take(), ["Products.insert_product", "Sql.sql"]);

    Scope::enter(Arc::clone(&app), ()).checkout(basket).await.unwrap();
    App::stop(&app).await;

    let mut names = calls.take();
    names.retain(|name| name != "Sql.sql");
    let expected = [
        "Products.find_product",
        "Products.take_stock",
        "Orders.insert_order",
        "Tasks.spawn",
        "Mail.send",
    ];
    assert_eq!(names, expected);
}

#[tokio::test]
async fn a_placed_order_is_read_without_a_statement() {
    let (calls, _guard) = Calls::record();
    let folder = TempDir::new().unwrap();
    let app = open(&folder).await;
    let order = app.place_order(tea_basket(&app).await).await.unwrap();
    calls.take();

    assert_eq!(app.get_order(order.id).await.unwrap(), order);
    assert_eq!(calls.take(), ["Orders.find_order"]);
}

#[tokio::test]
async fn the_order_of_another_server_is_read_from_the_file_once() {
    let (calls, _guard) = Calls::record();
    let folder = TempDir::new().unwrap();
    let app = open(&folder).await;
    let other = open(&folder).await;
    app.get_order(OrderId(1)).await.unwrap_err();
    let order = other.place_order(tea_basket(&other).await).await.unwrap();
    calls.take();

    assert_eq!(app.get_order(OrderId(1)).await.unwrap(), order);
    assert_eq!(calls.take()[..2], ["Orders.find_order", "Sql.sql"]);
    assert_eq!(app.get_order(OrderId(1)).await.unwrap(), order);
    assert_eq!(calls.take(), ["Orders.find_order"]);
}

/// Places an order, reads it back, and then fails.
#[entrait(Regret, within = Atomic)]
async fn regret(deps: &(impl PlaceOrder + LookUp), basket: Basket) -> Result<(), Error> {
    let order = deps.place_order(basket).await?;
    assert_eq!(deps.get_order(order.id).await?, order);
    Err(StorageError::Busy.into())
}

#[tokio::test]
async fn an_order_that_is_rolled_back_is_not_cached() {
    let (_calls, _guard) = Calls::record();
    let folder = TempDir::new().unwrap();
    let app = open(&folder).await;

    let regretted = app.regret(tea_basket(&app).await).await;

    assert!(matches!(regretted, Err(Error::Storage(StorageError::Busy))));
    assert!(matches!(app.get_order(OrderId(1)).await, Err(Error::UnknownOrder(_))));
}
