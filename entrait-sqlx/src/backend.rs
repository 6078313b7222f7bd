//! What differs between the servers.

use sqlx::{Database, Executor, Pool};

/// A database that [`Tx`](crate::Tx) works on: `sqlx::Postgres` or `sqlx::Sqlite`.
#[diagnostic::on_unimplemented(
    message = "entrait-sqlx has no support for `{Self}`",
    note = "turn on its feature `postgres` or `sqlite`"
)]
pub trait Backend: Database + sealed::Server {}

impl<DB: Database + sealed::Server> Backend for DB {}

pub(crate) mod sealed {
    use super::{Database, Executor, Pool};

    pub trait Server: Database {
        // sqlx has these impls for each database, and no supertrait can say so.
        fn on_connection(connection: &mut Self::Connection) -> impl Executor<'_, Database = Self>;
        fn on_pool(pool: &Pool<Self>) -> impl Executor<'_, Database = Self>;

        /// Whether the transaction still takes statements. It changes nothing.
        fn is_alive(connection: &mut Self::Connection) -> impl Future<Output = Verdict> + Send;
    }

    pub enum Verdict {
        Alive,
        /// With the server's answer, if that is an error.
        GivenUp(Option<sqlx::Error>),
    }
}

#[cfg(feature = "postgres")]
impl sealed::Server for sqlx::Postgres {
    fn on_connection(connection: &mut Self::Connection) -> impl Executor<'_, Database = Self> {
        connection
    }

    fn on_pool(pool: &Pool<Self>) -> impl Executor<'_, Database = Self> {
        pool
    }

    // After any error, PostgreSQL refuses all but a rollback, and answers `COMMIT` with one.
    async fn is_alive(connection: &mut Self::Connection) -> sealed::Verdict {
        match connection.execute("SAVEPOINT entrait_probe; RELEASE entrait_probe").await {
            Ok(_) => sealed::Verdict::Alive,
            Err(error) => sealed::Verdict::GivenUp(Some(error)),
        }
    }
}

#[cfg(feature = "sqlite")]
impl sealed::Server for sqlx::Sqlite {
    fn on_connection(connection: &mut Self::Connection) -> impl Executor<'_, Database = Self> {
        connection
    }

    fn on_pool(pool: &Pool<Self>) -> impl Executor<'_, Database = Self> {
        pool
    }

    // After some errors SQLite has rolled back, and would commit each later statement on its own.
    // `BEGIN` works only then.
    async fn is_alive(connection: &mut Self::Connection) -> sealed::Verdict {
        const SQLITE_ERROR: &str = "1";
        match connection.execute("BEGIN; ROLLBACK").await {
            Ok(_) => sealed::Verdict::GivenUp(None),
            Err(sqlx::Error::Database(error)) if error.code().as_deref() == Some(SQLITE_ERROR) => {
                sealed::Verdict::Alive
            }
            Err(error) => sealed::Verdict::GivenUp(Some(error)),
        }
    }
}
