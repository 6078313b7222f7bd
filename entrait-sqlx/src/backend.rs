//! What differs between the servers. Each has a file of its own.

#[cfg(feature = "mysql")]
mod mysql;
#[cfg(feature = "postgres")]
mod postgres;
#[cfg(any(feature = "sqlite", feature = "sqlite-unbundled"))]
mod sqlite;
#[cfg(any(feature = "postgres", feature = "sqlite", feature = "sqlite-unbundled"))]
mod standard;

use sqlx::Database;
use sqlx::error::DatabaseError;

/// A database that [`Tx`](crate::Tx) works on: `sqlx::MySql`, `sqlx::Postgres` or `sqlx::Sqlite`.
#[diagnostic::on_unimplemented(
    message = "entrait-sqlx has no support for `{Self}`",
    note = "turn on its feature `mysql`, `postgres` or `sqlite`"
)]
pub trait Backend: Database + sealed::Server {}

impl<DB: Database + sealed::Server> Backend for DB {}

/// Whether one of the servers takes the error for a conflict.
pub(crate) fn is_conflict(error: &(dyn DatabaseError + 'static)) -> bool {
    const SERVERS: &[fn(&(dyn DatabaseError + 'static)) -> bool] = &[
        #[cfg(feature = "mysql")]
        <sqlx::MySql as sealed::Server>::is_conflict,
        #[cfg(feature = "postgres")]
        <sqlx::Postgres as sealed::Server>::is_conflict,
        #[cfg(any(feature = "sqlite", feature = "sqlite-unbundled"))]
        <sqlx::Sqlite as sealed::Server>::is_conflict,
    ];
    SERVERS.iter().any(|is_conflict| is_conflict(error))
}

pub(crate) mod sealed {
    use std::sync::Arc;

    use futures_util::future::BoxFuture;
    use sqlx::error::DatabaseError;
    use sqlx::{Connection, Database, Executor, Pool};

    use crate::script::Script;

    pub trait Server: Database {
        /// Whether the client and the server can come to wait for each other.
        const CAN_STALL: bool;
        /// Whether stopping a statement that writes rolls back the whole transaction.
        const STOPPED_WRITE_UNDOES_ALL: bool;
        /// Whether the raw connection must not be on a savepoint, since some statements refuse one,
        /// or since nothing else keeps sqlx from ending the transaction.
        const HIDES_LEVELS: bool;
        /// Whether sqlx may wait for ever, or forget a `BEGIN`, after an exchange that it has
        /// not run to its end.
        const LOSES_STEP: bool = false;
        /// Whether [`Self::mark`] leaves something that only [`Self::ROLLBACK`] takes away.
        const MARK_OUTLASTS_TRANSACTION: bool = false;
        /// Ends a transaction in which anything may have been done.
        const ROLLBACK: &'static str = "ROLLBACK";

        /// What the text would do.
        fn read(sql: &str) -> Script;

        // sqlx has these impls for each database, and no supertrait can say so.
        fn on_connection(connection: &mut Self::Connection) -> impl Executor<'_, Database = Self>;
        fn on_pool(pool: &Pool<Self>) -> impl Executor<'_, Database = Self>;

        /// `false` for the errors of other servers.
        fn is_conflict(error: &(dyn DatabaseError + 'static)) -> bool;

        /// Whether the error shows that the connection's prepared statements are out of date.
        fn is_stale(_error: &sqlx::Error) -> bool {
            false
        }

        /// Drops them, after such an error.
        fn forget_statements(
            _connection: &mut Self::Connection,
        ) -> impl Future<Output = sqlx::Result<()>> + Send {
            async { Ok(()) }
        }

        /// Whether the transaction still takes statements. It changes nothing.
        fn is_alive(connection: &mut Self::Connection) -> impl Future<Output = Verdict> + Send;

        /// The state of a connection on which anything may have been done. It changes nothing.
        fn inspect(
            connection: &mut Self::Connection,
        ) -> impl Future<Output = sqlx::Result<Found>> + Send;

        /// Runs `statement`, which may be empty, and in the same round trip gets a way to stop
        /// the transaction's later ones.
        fn stopper(
            connection: &mut Self::Connection,
            pool: &Pool<Self>,
            statement: String,
        ) -> impl Future<Output = sqlx::Result<Arc<dyn Stop>>> + Send;

        /// Forbids or allows every commit, if the server can.
        fn forbid_commits(
            _connection: &mut Self::Connection,
            _is_forbidden: bool,
        ) -> impl Future<Output = sqlx::Result<()>> + Send {
            async { Ok(()) }
        }

        /// Where it cannot: makes all later statements fail, since sqlx has ended the transaction.
        fn fence(_connection: &mut Self::Connection) {}

        /// Marks the transaction, for [`Self::recognise`]. If asked, it runs a query, and tells when
        /// the transaction began.
        fn mark(
            _connection: &mut Self::Connection,
            _asks_time: bool,
        ) -> impl Future<Output = sqlx::Result<Option<String>>> + Send {
            async { Ok(None) }
        }

        /// As [`Self::inspect`], but a transaction other than the marked one counts as none. While
        /// the mark is there, it runs no query.
        fn recognise(
            connection: &mut Self::Connection,
            _began: Option<&str>,
        ) -> impl Future<Output = sqlx::Result<Found>> + Send {
            Self::inspect(connection)
        }

        /// For the cheapest connection there is. It never runs a statement.
        fn stand_in(pool: &Pool<Self>) -> <Self::Connection as Connection>::Options;
    }

    pub enum Verdict {
        Alive,
        /// With the server's answer, if that is an error.
        GivenUp(Option<sqlx::Error>),
    }

    #[derive(PartialEq)]
    pub enum Found {
        NoTransaction,
        Transaction,
        /// It takes nothing but a rollback.
        FailedTransaction,
        /// The answers that come are those to earlier questions.
        OutOfStep,
    }

    /// Stops a connection's running statement from outside.
    pub trait Stop: Send + Sync {
        /// It may have no effect.
        fn stop(&self) -> BoxFuture<'_, ()>;
        /// Lets statements run again.
        fn resume(&self) {}
    }
}
