//! The binary as a supervisor sees it: health, stopping under load, and exit codes.

use std::process::Stdio;
use std::{io, sync::mpsc, thread};

use rustix::process::Signal;
use serde_json::json;
use sqlx::{SqlitePool, sqlite::SqliteConnectOptions};
use tempfile::TempDir;

use crate::binary::begin_post;
use crate::server::{Server, command};
use crate::{assert_refused, order, tea};

#[test]
fn a_signal_loses_no_accepted_order() {
    for signal in [Signal::INT, Signal::TERM] {
        let folder = TempDir::new().unwrap();
        let server = Server::start(folder.path());
        server.post("/products", &tea(1_000_000));

        let (sender, replies) = mpsc::channel();
        let mut accepted = Vec::new();
        thread::scope(|scope| {
            for sender in vec![sender; 8] {
                let server = &server;
                scope.spawn(move || {
                    while let Some(reply) = server.try_post("/orders", &order(&[(1, 1)])) {
                        sender.send(reply).unwrap();
                    }
                });
            }
            let mut placed = replies.iter().filter(|reply| reply.0 == 201).map(|reply| reply.1);
            accepted.extend(placed.by_ref().take(16));
            server.signal(signal);
            accepted.extend(placed);
        });
        let log = server.rest_of_log();
        assert!(server.wait().success());
        assert!(accepted.len() >= 16);

        let server = Server::start(folder.path());
        assert_eq!(server.get("/products/1").1["stock"], 1_000_000 - accepted.len());
        for placed in accepted {
            let id = placed["id"].as_i64().unwrap();
            assert_eq!(server.get(&format!("/orders/{id}")), (200, placed));
            assert_eq!(log.matches(&format!("order {id} is placed")).count(), 1);
        }
    }
}

#[test]
fn passing_the_time_limit_is_a_failure_after_the_hooks() {
    let folder = TempDir::new().unwrap();
    let mut command = command(&folder.path().join("shop.db"));
    let server = Server::spawn(command.args(["--grace", "2"]).stderr(Stdio::piped()));
    let _stalled = begin_post(&server, 100);

    server.signal(Signal::TERM);

    server.wait_for_log("gave up on requests");
    assert_eq!(server.wait().code(), Some(1));
    assert!(!folder.path().join("shop.db-wal").exists());
}

#[test]
fn mail_that_cannot_be_sent_is_a_failure_after_an_orderly_stop() {
    let folder = TempDir::new().unwrap();
    // Mail goes to the log, whose reader has gone.
    let (reader, log) = io::pipe().unwrap();
    drop(reader);
    let server = Server::spawn(command(&folder.path().join("shop.db")).stderr(log));
    server.post("/products", &tea(5));

    let (status, placed) = server.post("/orders", &order(&[(1, 2)]));

    assert_eq!(status, 201);
    assert_eq!(server.wait().code(), Some(1));
    assert!(!folder.path().join("shop.db-wal").exists());
    assert_eq!(Server::start(folder.path()).get("/orders/1"), (200, placed));
}

#[tokio::test]
async fn health_asks_the_database() {
    let folder = TempDir::new().unwrap();
    let server = Server::start(folder.path());
    assert_eq!(server.get("/health"), (200, json!({ "status": "ok" })));

    let file = SqliteConnectOptions::new().filename(folder.path().join("shop.db"));
    let other = SqlitePool::connect_with(file).await.unwrap();
    sqlx::query("ALTER TABLE products RENAME TO gone").execute(&other).await.unwrap();

    assert_refused(server.get("/health"), 503, "cannot be read");
}
