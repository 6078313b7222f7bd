//! One [sqlx](https://docs.rs/sqlx) adapter for both the pool and the transaction.
//!
//! An adapter asks for the port [`Sql`], and runs its queries on `deps.sql()`. The app provides
//! that port with its pool, and a unit of work provides it with a [`Tx`]. The manual's page
//! `sqlx.md` has a whole program.
//!
//! Turn on the feature `mysql`, `postgres`, `sqlite`, or `sqlite-unbundled` for the system's SQLite.
//! The runtime and TLS are features of your own dependency on sqlx.
//!
//! # MySQL and MariaDB
//!
//! Tables must have an engine with transactions, such as InnoDB, and the pool's connections must
//! have autocommit on, as they do by default.
//!
//! | In a unit | Then |
//! |---|---|
//! | DDL, `BEGIN`, `LOCK TABLES`, `SET autocommit`, or another statement before which the server commits | It is not run, and the unit fails. `CREATE` and `DROP TEMPORARY TABLE` do run |
//! | `CALL`, `EXECUTE`, or a compound statement | The same, since the text does not show whether it commits. If you know that it does not, run it on [`Handle::connection`] |
//! | A deadlock | The server undoes the whole transaction. Later statements and the commit give an `Err` for which [`is_conflict`] holds |
//! | A lock timeout | It is a conflict too. The server undoes only the statement, and the unit can go on, unless `innodb_rollback_on_timeout` is set |
//! | Any other error | The server is asked whether the transaction still stands. Usually it does |
//! | A nested unit is cancelled | Its statement is stopped by `KILL QUERY`, from a connection outside the pool |
//!
//! Taking the raw connection turns autocommit off until the unit ends, so nothing is stored alone
//! after a deadlock. What runs on it is checked only afterwards:
//!
//! - If it commits, the unit fails, but the work up to there is stored. So is a transaction begun
//!   on it after five `begin`s in a row have failed.
//! - If it is cancelled while sqlx prepares a statement, sqlx loses count of the server's answers.
//!   The outermost unit then fails, and the connection is closed.
//! - A savepoint of yours does not outlast the borrow, and rolling back to one from before the
//!   borrow fails the unit.
//!
//! For a unit of a second kind, set `innodb_lock_wait_timeout` in the pool's `after_connect`.

#![forbid(unsafe_code)]

mod backend;
mod connection;
mod error;
mod handle;
mod health;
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
