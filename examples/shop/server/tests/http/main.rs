//! The shop over HTTP: its routes on the real blueprint with a fake mailer, and the real binary.

mod api;
#[cfg(unix)]
mod binary;
#[cfg(unix)]
mod server;
#[cfg(unix)]
mod service;
mod shop;

use serde_json::{Value, json};

/// A status and a JSON body.
type Reply = (u16, Value);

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
