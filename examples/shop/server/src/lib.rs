//! The shop as an HTTP service: the app that joins rules to adapters, and the routes that call it.

mod app;
mod error;
mod routes;
mod scope;

pub use app::App;
pub use routes::router;
pub use scope::{RequestScope, begin_read, begin_write, commit};
