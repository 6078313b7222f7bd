//! The shop as an HTTP service: the app that joins rules to adapters, and the routes that call it.

mod adapters;
mod cache;
mod caller;
mod config;
mod error;
mod routes;
mod service;
mod signal;
mod wiring;

pub use caller::Caller;
pub use config::{Config, Flags};
pub use error::ApiError;
pub use routes::router;
pub use service::serve;
pub use signal::stop_signal;
pub use wiring::{App, Named};
