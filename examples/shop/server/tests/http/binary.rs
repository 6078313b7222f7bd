//! What only a process can show: starting, signals, restarts, the log, and sharing the file.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::thread;

use rustix::process::Signal;
use serde_json::json;
use shop_sqlite::Database;
use tempfile::TempDir;

use crate::server::{self, Server};
use crate::{assert_refused, order, tea};

/// Sends the head of a request for a new product, and returns once its handler waits for the body.
pub fn begin_post(server: &Server, length: usize) -> TcpStream {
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
fn an_order_is_logged_with_its_caller() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());
    server.post("/products", &tea(5));

    assert_eq!(server.post("/orders", &order(&[(1, 2)])).0, 201);

    server.wait_for_log(r#"order placed caller="kiosk" order=1"#);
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

#[test]
fn a_database_that_cannot_be_opened_is_named() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("missing/shop.db");

    let output = server::command(&path).output().unwrap();

    assert!(!output.status.success());
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains(&format!("cannot open {}", path.display())), "{message}");
}
