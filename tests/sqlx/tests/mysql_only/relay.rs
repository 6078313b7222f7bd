//! A socket of ours in front of the server's. It records what is sent, and makes answers take a while.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use sqlx::MySqlPool;
use sqlx::mysql::{MySqlConnectOptions, MySqlPoolOptions, MySqlSslMode};
use tempfile::TempDir;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::unix::{OwnedReadHalf, OwnedWriteHalf};
use tokio::net::{UnixListener, UnixStream};

pub type Sent = Arc<Mutex<Vec<u8>>>;

/// A pool of one connection.
pub async fn pool(options: &MySqlConnectOptions) -> (MySqlPool, Sent) {
    let folder = TempDir::new().unwrap();
    let socket = folder.path().join("socket");
    let real = options.get_socket().expect("the URL names a socket").clone();
    let listener = UnixListener::bind(&socket).unwrap();
    let sent = Sent::default();
    let record = Arc::clone(&sent);
    tokio::spawn(async move {
        let _folder = folder;
        while let Ok((client, _)) = listener.accept().await {
            let (questions, to_client) = client.into_split();
            let (answers, to_server) = UnixStream::connect(&real).await.unwrap().into_split();
            tokio::spawn(copy(questions, to_server, Some(Arc::clone(&record))));
            tokio::spawn(copy(answers, to_client, None));
        }
    });
    let options = options.clone().socket(socket).ssl_mode(MySqlSslMode::Disabled);
    (MySqlPoolOptions::new().max_connections(1).connect_with(options).await.unwrap(), sent)
}

async fn copy(mut from: OwnedReadHalf, mut to: OwnedWriteHalf, record: Option<Sent>) {
    let mut buffer = [0; 4096];
    while let Ok(length @ 1..) = from.read(&mut buffer).await {
        match &record {
            Some(record) => record.lock().unwrap().extend(&buffer[..length]),
            None => tokio::time::sleep(Duration::from_micros(1)).await,
        }
        if to.write_all(&buffer[..length]).await.is_err() {
            return;
        }
    }
}
