//! What each request is answered, what it stores, and what mail it causes.

use entrait_sqlx::Sql;
use serde_json::json;
use shop_sqlite::Database;
use tempfile::TempDir;
use tokio::task::JoinSet;

use crate::shop::Shop;
use crate::{assert_refused, order, tea};

#[tokio::test]
async fn each_order_is_confirmed_once() {
    let folder = TempDir::new().unwrap();
    let shop = Shop::open(&folder).await;
    shop.post("/products", &tea(5)).await;

    assert_eq!(shop.post("/orders", &order(&[(1, 2)])).await.0, 201);
    assert_eq!(shop.post("/orders", &order(&[(1, 1)])).await.0, 201);

    let expected = ["order 1 is placed, for 900 cents", "order 2 is placed, for 450 cents"];
    assert_eq!(shop.stop().await, expected);
}

#[tokio::test(flavor = "multi_thread")]
async fn concurrent_orders_never_oversell() {
    let folder = TempDir::new().unwrap();
    let shop = Shop::open(&folder).await;
    shop.post("/products", &tea(5)).await;

    let mut customers = JoinSet::new();
    for _ in 0..16 {
        let shop = shop.clone();
        customers.spawn(async move { shop.post("/orders", &order(&[(1, 1)])).await.0 });
    }
    let mut statuses = customers.join_all().await;

    statuses.sort_unstable();
    assert_eq!(statuses[..5], [201; 5]);
    assert_eq!(statuses[5..], [409; 11]);
    assert_eq!(shop.get("/products/1").await.1["stock"], 0);
    assert_eq!(shop.stop().await.len(), 5);
}

/// The fixture was written by the server itself, when its schema had reached version 2.
#[tokio::test]
async fn a_file_of_schema_2_opens_whole() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("shop.db"), include_bytes!("schema-2.sqlite")).unwrap();
    let shop = Shop::open(&folder).await;

    let product = |id, name, price, stock| {
        (200, json!({ "id": id, "name": name, "price_cents": price, "stock": stock }))
    };
    assert_eq!(shop.get("/products/1").await, product(1, "Tea", 450, 3));
    assert_eq!(shop.get("/products/2").await, product(2, "Cup 茶", 1200, 0));
    let lines = json!([
        { "product_id": 2, "quantity": 1, "price_cents": 1200 },
        { "product_id": 1, "quantity": 2, "price_cents": 450 },
    ]);
    let stored =
        json!({ "id": 1, "placed_at": 1_798_132_188, "lines": lines, "total_cents": 2100 });
    assert_eq!(shop.get("/orders/1").await, (200, stored));
    assert_eq!(shop.post("/orders", &order(&[(1, 3)])).await.1["id"], 2);
}

#[tokio::test]
async fn a_name_that_is_stored_is_read_whatever_the_rules_for_new_ones() {
    let folder = TempDir::new().unwrap();
    let database = Database::open(&folder.path().join("shop.db")).await.unwrap();
    let transaction = database.begin().await.unwrap();
    let insert = sqlx::query("INSERT INTO products (name, price_cents, stock) VALUES (?, 1, 1)");
    insert.bind("\u{200B}").execute(transaction.sql()).await.unwrap();
    transaction.commit().await.unwrap();

    let shop = Shop::open(&folder).await;
    assert_eq!(shop.get("/products/1").await.1["name"], "\u{200B}");
}

#[tokio::test]
async fn only_an_order_needs_a_caller() {
    let folder = TempDir::new().unwrap();
    let shop = Shop::open(&folder).await;
    let json = ("content-type", "application/json");
    let buy = async |headers: &[_]| {
        shop.post_with("/orders", headers, &order(&[(1, 2)]).to_string()).await
    };

    assert_eq!(shop.post_with("/products", &[json], &tea(5).to_string()).await.0, 201);
    assert_refused(buy(&[json]).await, 401, "the header `caller`");
    assert_refused(buy(&[json, ("caller", "")]).await, 401, "the header `caller`");
    assert_eq!(shop.get("/products/1").await.1["stock"], 5);

    assert_eq!(buy(&[json, ("caller", "till-2")]).await.0, 201);
    assert_eq!(shop.stop().await, ["order 1 is placed, for 900 cents"]);
}

#[tokio::test]
async fn a_bad_order_is_told_why_and_changes_nothing() {
    let folder = TempDir::new().unwrap();
    let shop = Shop::open(&folder).await;
    shop.post("/products", &tea(5)).await;
    shop.post("/products", &tea(1)).await;
    let post = async |lines| shop.post("/orders", &order(lines)).await;

    assert_refused(post(&[]).await, 422, "must have 1 to 100 lines");
    assert_refused(post(&[(1, 0)]).await, 422, "a quantity must be 1 to 10000");
    assert_refused(post(&[(1, -1)]).await, 422, "a quantity must be");
    assert_refused(post(&[(1, i64::MAX)]).await, 422, "a quantity must be");
    assert_refused(post(&[(1, 3), (1, 3)]).await, 422, "product 1 is on more than one");
    assert_refused(post(&[(1, 1), (9, 1)]).await, 422, "there is no product 9");
    assert_refused(post(&[(1, 1), (2, 2)]).await, 409, "2 requested, 1 available");

    assert_eq!(shop.get("/products/1").await.1["stock"], 5);
    assert_refused(shop.get("/orders/1").await, 404, "there is no order 1");
    assert_eq!(shop.stop().await, [""; 0]);
}

#[tokio::test]
async fn a_bad_product_is_told_why_and_not_stored() {
    let folder = TempDir::new().unwrap();
    let shop = Shop::open(&folder).await;

    for (field, value, why) in [
        ("name", json!(" "), "a name must be"),
        ("name", json!("\u{200B}"), "a name must be"),
        ("name", json!("Tea\u{202E}"), "a name must be"),
        ("price_cents", json!(0), "a price must be"),
        ("price_cents", json!(-450), "a price must be"),
        ("price_cents", json!(4.5), "price_cents: invalid type"),
        ("price_cents", json!(u64::MAX), "price_cents: invalid value"),
        ("stock", json!(-1), "stock: invalid value"),
        ("stock", json!(1_u64 << 32), "stock: invalid value"),
        ("colour", json!("green"), "unknown field `colour`"),
    ] {
        let mut product = tea(5);
        product[field] = value;
        assert_refused(shop.post("/products", &product).await, 422, why);
    }

    assert_refused(shop.get("/products/1").await, 404, "there is no product 1");
}

#[tokio::test]
async fn a_malformed_request_is_told_why() {
    let folder = TempDir::new().unwrap();
    let shop = Shop::open(&folder).await;
    let post = async |body: &str| shop.post_text("/orders", "application/json", body).await;

    assert_refused(post(r#"{"lines": ["#).await, 400, "EOF while parsing");
    assert_refused(post("{}").await, 422, "missing field `lines`");
    assert_refused(post(&" ".repeat(64 * 1024 + 1)).await, 413, "length limit");
    assert_refused(shop.post_text("/orders", "text/plain", "{}").await, 415, "application/json");
    assert_refused(shop.get("/orders/first").await, 400, "first");
    assert_refused(shop.get("/orders").await, 405, "no such method");
    assert_refused(shop.get("/customers").await, 404, "no such route");
}
