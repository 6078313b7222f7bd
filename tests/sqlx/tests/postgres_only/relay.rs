//! A socket of ours in front of the server's. It counts round trips, and makes each take a while.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use sqlx::PgPool;
use sqlx::postgres::PgPoolOptions;
use tempfile::TempDir;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::unix::{OwnedReadHalf, OwnedWriteHalf};
use tokio::net::{UnixListener, UnixStream};

use crate::Server;

/// Counts how often the server answers after the client has spoken.
#[derive(Default)]
pub struct Trips {
    is_asked: AtomicBool,
    pub count: AtomicUsize,
}

/// A pool of one connection.
pub async fn pool(server: &Server) -> (PgPool, Arc<Trips>) {
    let folder = TempDir::new().unwrap();
    let name = format!(".s.PGSQL.{}", server.0.get_port());
    let real = server.0.get_socket().expect("the URL names a socket's folder").join(&name);
    let listener = UnixListener::bind(folder.path().join(name)).unwrap();
    let options = server.0.clone().socket(folder.path());
    let trips = Arc::new(Trips::default());
    let counter = Arc::clone(&trips);
    tokio::spawn(async move {
        let _folder = folder;
        while let Ok((client, _)) = listener.accept().await {
            let server = UnixStream::connect(&real).await.unwrap();
            tokio::spawn(relay(client, server, Arc::clone(&counter)));
        }
    });
    (PgPoolOptions::new().max_connections(1).connect_with(options).await.unwrap(), trips)
}

async fn relay(client: UnixStream, server: UnixStream, trips: Arc<Trips>) {
    let (questions, to_client) = client.into_split();
    let (answers, to_server) = server.into_split();
    let asked = || trips.is_asked.store(true, SeqCst);
    let answered = || {
        trips.count.fetch_add(usize::from(trips.is_asked.swap(false, SeqCst)), SeqCst);
    };
    tokio::join!(copy(questions, to_server, asked), copy(answers, to_client, answered));
}

async fn copy(mut from: OwnedReadHalf, mut to: OwnedWriteHalf, before_each: impl Fn()) {
    let mut buffer = [0; 4096];
    while let Ok(length @ 1..) = from.read(&mut buffer).await {
        tokio::time::sleep(Duration::from_micros(1)).await;
        before_each();
        if to.write_all(&buffer[..length]).await.is_err() {
            return;
        }
    }
}
