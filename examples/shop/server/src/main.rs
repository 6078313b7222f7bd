//! Starts the shop, and stops it cleanly on a signal.

use std::{io, net::SocketAddr, path::PathBuf, time::Duration};

use anyhow::Context;
use clap::Parser;
use entrait::Impl;
use shop_server::App;
use shop_sqlite::Database;
use tokio::{net::TcpListener, sync::oneshot};

/// How long requests in flight get to finish, so that a stalled client cannot hold up a stop.
const GRACE: Duration = Duration::from_secs(10);

/// A small order service.
#[derive(Parser)]
struct Flags {
    /// Where to listen; port 0 picks a free port
    #[arg(long, default_value = "127.0.0.1:3000")]
    address: SocketAddr,
    /// The SQLite file, which is created if it is missing
    #[arg(long, default_value = "shop.db")]
    database: PathBuf,
}

#[tokio::main]
async fn main() -> anyhow::Result<()> {
    let flags = Flags::parse();
    tracing_subscriber::fmt().with_writer(io::stderr).init();

    let signal = stop_signal().context("cannot listen for signals")?;
    let listener = TcpListener::bind(flags.address)
        .await
        .with_context(|| format!("cannot listen on {}", flags.address))?;
    let database = Database::open(&flags.database)
        .await
        .with_context(|| format!("cannot open {}", flags.database.display()))?;
    println!("listening on http://{}", listener.local_addr()?);

    let app = Impl::new(App { database: database.clone() });
    let (stop, stopping) = oneshot::channel();
    let server = axum::serve(listener, shop_server::router(app.into()))
        .with_graceful_shutdown(async { stopping.await.unwrap_or(()) });
    let server = tokio::spawn(server.into_future());

    signal.await;
    tracing::info!("stopping");
    stop.send(()).ok();
    match tokio::time::timeout(GRACE, server).await {
        Ok(stopped) => stopped??,
        Err(_) => tracing::warn!("gave up on requests that are still open"),
    }
    database.close().await;
    Ok(())
}

/// Completes on SIGINT or SIGTERM. Both are caught from this call on, not from the first poll.
#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};

    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

/// Completes on Ctrl-C.
#[cfg(windows)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move {
        interrupt.recv().await;
    })
}
