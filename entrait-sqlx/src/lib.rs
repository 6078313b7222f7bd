//! One [sqlx](https://docs.rs/sqlx) adapter for both the pool and the transaction.
//!
//! An adapter asks for the port [`Sql`], and runs its queries on `deps.sql()`. The app provides
//! that port with its pool, and a unit of work provides it with a [`Tx`]. The manual's page
//! `sqlx.md` has a whole program.
//!
//! Turn on the feature `postgres`, `sqlite`, or `sqlite-unbundled` for the system's SQLite. The
//! runtime and TLS are features of your own dependency on sqlx.

#![forbid(unsafe_code)]

mod backend;
mod connection;
mod error;
mod handle;
mod lease;
mod lending;
mod levels;
mod loan;
mod pooled;
mod port;
mod query;
mod queue;
mod savepoints;
mod script;
mod session;
mod tx;
mod user;
mod watch;

pub use backend::Backend;
pub use connection::Connection;
pub use error::is_conflict;
pub use handle::Handle;
// A glob, since the port's companions differ with entrait's features.
pub use port::*;
pub use tx::Tx;
