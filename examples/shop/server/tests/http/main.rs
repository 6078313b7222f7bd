//! The real binary, driven over HTTP.
#![cfg(unix)]

mod server;

use std::io::{Read, Write};
use std::net::TcpStream;
use std::thread;

use entrait_sqlx::Sql;
use rustix::process::Signal;
use serde_json::{Value, json};
use server::{Reply, Server};
use shop_sqlite::Database;
use tempfile::TempDir;

fn tea(stock: u32) -> Value {
    json!({ "name": "Tea", "price_cents": 450, "stock": stock })
}

fn order(lines: &[(i64, i64)]) -> Value {
    let line = |&(id, quantity): &(i64, i64)| json!({ "product_id": id, "quantity": quantity });
    json!({ "lines": lines.iter().map(line).collect::<Vec<_>>() })
}

#[track_caller]
fn assert_refused((status, body): Reply, expected: u16, why: &str) {
    assert_eq!(status, expected, "{body}");
    assert!(body["error"].as_str().unwrap().contains(why), "{body}");
}

/// Sends the head of a request for a new product, and returns once its handler waits for the body.
fn begin_post(server: &Server, length: usize) -> TcpStream {
    let mut client = TcpStream::connect(&server.address).unwrap();
    write!(
        client,
        "POST /products HTTP/1.1\r\nhost: shop\r\ncontent-type: application/json\r\n\
         content-length: {length}\r\nexpect: 100-continue\r\n\r\n",
    )
    .unwrap();
    let mut interim = [0; 25];
    client.read_exact(&mut interim).unwrap();
    assert_eq!(&interim, b"HTTP/1.1 100 Continue\r\n\r\n");
    client
}

#[test]
fn data_is_found_again_after_a_restart() {
    let folder = TempDir::new().unwrap();
    let mut server = Server::start(folder.path());
    assert_eq!(
        server.post("/products", &tea(5)),
        (201, json!({ "id": 1, "name": "Tea", "price_cents": 450, "stock": 5 }))
    );
    let (status, placed) = server.post("/orders", &order(&[(1, 2)]));
    assert_eq!(status, 201);
    assert_eq!(placed["total_cents"], 900);
    assert_eq!(placed["lines"], json!([{ "product_id": 1, "quantity": 2, "price_cents": 450 }]));
    assert!(placed["placed_at"].as_i64().unwrap() > 0);

    // First a crash, which leaves the data in SQLite's log, then a clean stop.
    for signal in [Signal::KILL, Signal::TERM] {
        server.signal(signal);
        server.wait();
        server = Server::start(folder.path());
        assert_eq!(server.get("/orders/1"), (200, placed.clone()));
        assert_eq!(server.get("/products/1").1["stock"], 3);
    }
}

/// The fixture was written by the server itself, when its schema had reached version 2.
#[test]
fn a_file_of_schema_2_opens_whole() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("shop.db"), include_bytes!("schema-2.sqlite")).unwrap();
    let server = Server::start(folder.path());

    let product = |id, name, price, stock| {
        (200, json!({ "id": id, "name": name, "price_cents": price, "stock": stock }))
    };
    assert_eq!(server.get("/products/1"), product(1, "Tea", 450, 3));
    assert_eq!(server.get("/products/2"), product(2, "Cup 茶", 1200, 0));
    let lines = json!([
        { "product_id": 2, "quantity": 1, "price_cents": 1200 },
        { "product_id": 1, "quantity": 2, "price_cents": 450 },
    ]);
    let stored =
        json!({ "id": 1, "placed_at": 1_798_132_188, "lines": lines, "total_cents": 2100 });
    assert_eq!(server.get("/orders/1"), (200, stored));
    assert_eq!(server.post("/orders", &order(&[(1, 3)])).1["id"], 2);
}

#[test]
fn servers_that_open_a_new_file_at_once_all_start() {
    for _ in 0..20 {
        let folder = TempDir::new().unwrap();
        let start = || Server::start(folder.path());
        let [first, second, third] = thread::scope(|scope| {
            [(); 3].map(|()| scope.spawn(start)).map(|it| it.join().unwrap())
        });

        assert_eq!(first.post("/products", &tea(5)).0, 201);
        assert_eq!(second.post("/orders", &order(&[(1, 2)])).0, 201);
        assert_eq!(third.get("/products/1").1["stock"], 3);
    }
}

#[test]
fn a_signal_lets_a_request_in_flight_finish() {
    for signal in [Signal::INT, Signal::TERM] {
        let folder = TempDir::new().unwrap();
        let server = Server::start(folder.path());
        let body = tea(5).to_string();

        let mut client = begin_post(&server, body.len());

        server.signal(signal);
        server.wait_for_log("stopping");
        client.write_all(body.as_bytes()).unwrap();

        let response = std::io::read_to_string(client).unwrap();
        assert!(response.starts_with("HTTP/1.1 201"), "{response}");
        assert!(server.wait().success());
        assert!(!folder.path().join("shop.db-wal").exists());
    }
}

#[test]
fn a_confirmation_is_sent_even_if_the_server_stops_at_once() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());
    server.post("/products", &tea(5));

    assert_eq!(server.post("/orders", &order(&[(1, 2)])).0, 201);
    server.signal(Signal::TERM);

    server.wait_for_log("order 1 is placed, for 900 cents");
    assert!(server.wait().success());
}

#[test]
fn a_stalled_request_holds_up_no_other_writer() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());

    let _stalled = begin_post(&server, 100);

    assert_eq!(server.post("/products", &tea(5)).0, 201);
}

#[tokio::test]
async fn orders_are_told_to_try_again_while_another_process_holds_the_file() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());
    server.post("/products", &tea(5));
    let buy = || server.post("/orders", &order(&[(1, 1)]));

    let other = Database::open(&folder.path().join("shop.db")).await.unwrap();
    let lock = other.begin().await.unwrap();
    for reply in
        thread::scope(|scope| [(); 6].map(|()| scope.spawn(buy)).map(|it| it.join().unwrap()))
    {
        assert_refused(reply, 503, "try again");
    }
    assert_eq!(server.get("/products/1").1["stock"], 5);

    lock.commit().await.unwrap();
    assert_eq!(buy().0, 201);
}

#[tokio::test]
async fn a_name_that_is_stored_is_read_whatever_the_rules_for_new_ones() {
    let folder = TempDir::new().unwrap();
    let database = Database::open(&folder.path().join("shop.db")).await.unwrap();
    let transaction = database.begin().await.unwrap();
    let insert = sqlx::query("INSERT INTO products (name, price_cents, stock) VALUES (?, 1, 1)");
    insert.bind("\u{200B}").execute(transaction.sql()).await.unwrap();
    transaction.commit().await.unwrap();

    assert_eq!(Server::start(folder.path()).get("/products/1").1["name"], "\u{200B}");
}

#[test]
fn only_an_order_needs_a_caller() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());
    let json = ("content-type", "application/json");
    let buy = |headers: &[_]| server.post_with("/orders", headers, &order(&[(1, 2)]).to_string());

    assert_eq!(server.post_with("/products", &[json], &tea(5).to_string()).0, 201);
    assert_refused(buy(&[json]), 401, "the header `caller`");
    assert_refused(buy(&[json, ("caller", "")]), 401, "the header `caller`");
    assert_eq!(server.get("/products/1").1["stock"], 5);

    assert_eq!(buy(&[json, ("caller", "till-2")]).0, 201);
    server.wait_for_log(r#"order placed caller="till-2" order=1"#);
}

#[test]
fn concurrent_orders_never_oversell() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());
    server.post("/products", &tea(5));

    let mut statuses = thread::scope(|scope| {
        let buy = || server.post("/orders", &order(&[(1, 1)])).0;
        [(); 16].map(|()| scope.spawn(buy)).map(|customer| customer.join().unwrap())
    });

    statuses.sort_unstable();
    assert_eq!(statuses[..5], [201; 5]);
    assert_eq!(statuses[5..], [409; 11]);
    assert_eq!(server.get("/products/1").1["stock"], 0);
}

#[test]
fn a_bad_order_is_told_why_and_changes_nothing() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());
    server.post("/products", &tea(5));
    server.post("/products", &tea(1));
    let post = |lines| server.post("/orders", &order(lines));

    assert_refused(post(&[]), 422, "must have 1 to 100 lines");
    assert_refused(post(&[(1, 0)]), 422, "a quantity must be 1 to 10000");
    assert_refused(post(&[(1, -1)]), 422, "a quantity must be");
    assert_refused(post(&[(1, i64::MAX)]), 422, "a quantity must be");
    assert_refused(post(&[(1, 3), (1, 3)]), 422, "product 1 is on more than one");
    assert_refused(post(&[(1, 1), (9, 1)]), 422, "there is no product 9");
    assert_refused(post(&[(1, 1), (2, 2)]), 409, "2 requested, 1 available");

    assert_eq!(server.get("/products/1").1["stock"], 5);
    assert_refused(server.get("/orders/1"), 404, "there is no order 1");
}

#[test]
fn a_bad_product_is_told_why_and_not_stored() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());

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
        assert_refused(server.post("/products", &product), 422, why);
    }

    assert_refused(server.get("/products/1"), 404, "there is no product 1");
}

#[test]
fn a_malformed_request_is_told_why() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());
    let post = |body| server.post_text("/orders", "application/json", body);

    assert_refused(post(r#"{"lines": ["#), 400, "EOF while parsing");
    assert_refused(post("{}"), 422, "missing field `lines`");
    assert_refused(post(&" ".repeat(64 * 1024 + 1)), 413, "length limit");
    assert_refused(server.post_text("/orders", "text/plain", "{}"), 415, "application/json");
    assert_refused(server.get("/orders/first"), 400, "first");
    assert_refused(server.get("/orders"), 405, "no such method");
    assert_refused(server.get("/customers"), 404, "no such route");
}

#[test]
fn a_database_that_cannot_be_opened_is_named() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("missing/shop.db");

    let output = server::command(&path).output().unwrap();

    assert!(!output.status.success());
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains(&format!("cannot open {}", path.display())), "{message}");
}
