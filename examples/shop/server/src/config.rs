//! What the operator chooses.

use std::{net::SocketAddr, path::PathBuf};

/// A small order service.
#[derive(Debug, clap::Parser)]
pub struct Flags {
    /// Where to listen; port 0 picks a free port
    #[arg(long, default_value = "127.0.0.1:3000")]
    pub address: SocketAddr,
    /// The SQLite file, which is created if it is missing
    #[arg(long, default_value = "shop.db")]
    pub database: PathBuf,
}

/// The flags, resolved.
#[derive(Debug)]
pub struct Config {
    /// Where to listen.
    pub address: SocketAddr,
    /// The absolute path of the SQLite file.
    pub database: PathBuf,
}
