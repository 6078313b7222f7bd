//! Starts the shop, and stops it cleanly on a signal.

use std::{io, sync::Arc, time::Duration};

use anyhow::Context;
use clap::Parser;
use entrait::ParamRef;
use shop_server::{App, Config, Flags};
use tokio::{net::TcpListener, sync::oneshot};

/// How long requests in flight get to finish, so that a stalled client cannot hold up a stop.
const GRACE: Duration = Duration::from_secs(10);

#[tokio::main]
async fn main() -> anyhow::Result<()> {
    let flags = Flags::parse();
    tracing_subscriber::fmt().with_writer(io::stderr).init();

    let signal = stop_signal().context("cannot listen for signals")?;
    let app = Arc::new(App::build(flags).await?);
    let address = app.param_of::<Config>().address;
    let listener =
        TcpListener::bind(address).await.with_context(|| format!("cannot listen on {address}"))?;
    println!("listening on http://{}", listener.local_addr()?);

    let (stop, stopping) = oneshot::channel();
    let server = axum::serve(listener, shop_server::router(Arc::clone(&app)))
        .with_graceful_shutdown(async { stopping.await.unwrap_or(()) });
    let server = tokio::spawn(server.into_future());

    signal.await;
    tracing::info!("stopping");
    stop.send(()).ok();
    match tokio::time::timeout(GRACE, server).await {
        Ok(stopped) => stopped??,
        Err(_) => tracing::warn!("gave up on requests that are still open"),
    }
    App::stop(&app).await;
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
