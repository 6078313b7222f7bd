//! The server's routes on its own blueprint and a real SQLite file. Only the mail is a fake.

use std::sync::{Arc, Mutex};

use axum::body::{Body, to_bytes};
use axum::http::Request;
use entrait::{Impl, overrides::fake};
use serde_json::Value;
use shop_domain::Mail;
use shop_server::{App, Flags, router};
use tempfile::TempDir;
use tower::ServiceExt;

use crate::Reply;

/// Keeps the messages that it is asked to send.
#[derive(Default)]
struct Outbox(Mutex<Vec<String>>);

impl Mail for Outbox {
    async fn send(&self, text: String) {
        self.0.lock().unwrap().push(text);
    }
}

#[derive(Clone)]
pub struct Shop {
    app: Arc<Impl<App>>,
    outbox: Arc<Outbox>,
}

impl Shop {
    /// Its data is in `folder`.
    pub async fn open(folder: &TempDir) -> Self {
        let database = folder.path().join("shop.db");
        let flags = Flags { address: ([127, 0, 0, 1], 0).into(), database };
        let outbox = Arc::new(Outbox::default());
        let app = App::with(fake(Mail, Arc::clone(&outbox))).build(flags).await.unwrap();
        Self { app: Arc::new(app), outbox }
    }

    /// Stops the app, which waits for its tasks, and gives all that it has mailed, sorted.
    pub async fn stop(self) -> Vec<String> {
        App::stop(&self.app).await;
        let mut sent = self.outbox.0.lock().unwrap().clone();
        sent.sort();
        sent
    }

    pub async fn get(&self, path: &str) -> Reply {
        self.answer(Request::get(path).body(Body::empty()).unwrap()).await
    }

    pub async fn post(&self, path: &str, body: &Value) -> Reply {
        self.post_text(path, "application/json", &body.to_string()).await
    }

    pub async fn post_text(&self, path: &str, content_type: &str, body: &str) -> Reply {
        self.post_with(path, &[("content-type", content_type), ("caller", "kiosk")], body).await
    }

    pub async fn post_with(&self, path: &str, headers: &[(&str, &str)], body: &str) -> Reply {
        let mut request = Request::post(path);
        for &(name, value) in headers {
            request = request.header(name, value);
        }
        self.answer(request.body(body.to_owned().into()).unwrap()).await
    }

    async fn answer(&self, request: Request<Body>) -> Reply {
        let response = router(Arc::clone(&self.app)).oneshot(request).await.unwrap();
        assert_eq!(response.headers()["content-type"], "application/json");
        let status = response.status().as_u16();
        let body = to_bytes(response.into_body(), usize::MAX).await.unwrap();
        (status, serde_json::from_slice(&body).unwrap())
    }
}
