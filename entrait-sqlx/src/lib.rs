//! One [sqlx](https://docs.rs/sqlx) adapter for both the pool and the transaction.
//!
//! An adapter asks for the port [`Sql`], and runs its queries on `deps.sql()`. The app provides
//! that port with its pool, and a unit of work provides it with a [`Tx`]. The manual's page
//! `sqlx.md` has a whole program.
//!
//! Turn on the feature `postgres` or `sqlite`. The runtime and TLS are features of your own
//! dependency on sqlx.

#![forbid(unsafe_code)]

mod backend;
mod error;
mod handle;
mod port;
mod query;
mod queue;
mod savepoints;
mod session;
mod tx;

pub use backend::Backend;
pub use error::is_conflict;
pub use handle::{Connection, Handle};
// A glob, since the port's companions differ with entrait's features.
pub use port::*;
pub use tx::Tx;
