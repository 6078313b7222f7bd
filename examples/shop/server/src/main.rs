//! Starts the shop, and serves until a signal or a failure.

use std::{io, sync::Arc, time::Duration};

use anyhow::Context;
use clap::Parser;
use entrait::ParamRef;
use shop_server::{App, Config, Flags, serve, stop_signal};
use tokio::net::TcpListener;

/// A small order service.
#[derive(Parser)]
struct Command {
    #[command(flatten)]
    flags: Flags,
    /// How long a stop waits for open requests, and then again for background work
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    grace: u64,
}

#[tokio::main]
async fn main() -> anyhow::Result<()> {
    let Command { flags, grace } = Command::parse();
    // Reporting that stderr is broken would panic, and cut a stop short.
    tracing_subscriber::fmt().with_writer(io::stderr).log_internal_errors(false).init();

    let signal = stop_signal().context("cannot listen for signals")?;
    let app = Arc::new(App::build(flags).await?);
    let address = app.param_of::<Config>().address;
    let listener =
        TcpListener::bind(address).await.with_context(|| format!("cannot listen on {address}"))?;
    println!("listening on http://{}", listener.local_addr()?);

    serve(app, listener, signal, Duration::from_secs(grace)).await
}
