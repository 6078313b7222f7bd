//! Serves until told to stop, then stops in order.

use std::{sync::Arc, time::Duration};

use anyhow::{Context, ensure};
use entrait::{Impl, ParamRef};
use tokio::{net::TcpListener, time::timeout};
use tokio_util::sync::CancellationToken;

use crate::{App, adapters::Background, router};

/// Serves until `signal` completes or a worker fails. Open requests then get `grace` to end, and
/// the `#[stop]` hooks get as long again. A failed worker or a passed limit is an error.
pub async fn serve(
    app: Arc<Impl<App>>,
    listener: TcpListener,
    signal: impl Future<Output = ()>,
    grace: Duration,
) -> anyhow::Result<()> {
    let failure = &app.param_of::<Background>().failure;
    let stopping = failure.child_token();
    let server = tokio::spawn(http(Arc::clone(&app), listener, stopping.clone()));

    stopping.run_until_cancelled(signal).await;
    stopping.cancel();
    tracing::info!("stopping");

    // The hooks run however the requests ended.
    let requests = timeout(grace, server).await;
    let hooks = timeout(grace, App::stop(&app)).await;

    ensure!(!failure.is_cancelled(), "a background task failed");
    requests.context("gave up on requests that are still open")???;
    hooks.context("gave up on the stop hooks")
}

async fn http(
    app: Arc<Impl<App>>,
    listener: TcpListener,
    stopping: CancellationToken,
) -> std::io::Result<()> {
    // If the server ends by itself, the rest stops too.
    let _stop_all = stopping.clone().drop_guard();
    axum::serve(listener, router(app)).with_graceful_shutdown(stopping.cancelled_owned()).await
}
