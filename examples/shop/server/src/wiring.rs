//! What is built, how long it lives, and which value fills each port.

use entrait::{assert_wired, entrait_blueprint};
use shop_domain::{Checkout, Shop};

#[entrait_blueprint(
    app(pub App, inputs(Flags), select(Products = Tables, Orders = Tables), error = anyhow::Error),
    scope(pub Named, axum, inputs(HeaderMap), builds(Caller), error = ApiError),
    scope(InTransaction, unit = Atomic, builds(Tx<Sqlite>), error = StorageError, on_commit),
)]
mod blueprint {
    use anyhow::Context;
    use axum::http::HeaderMap;
    use entrait::observers::Spans;
    use entrait_sqlx::{Sql, Tx};
    use shop_domain::{Atomic, Mail, Orders, Products, StorageError, Tasks};
    use shop_sqlite::{Database, Tables};
    use sqlx::{Sqlite, SqlitePool};

    use crate::adapters::{Background, LoggedMail};
    use crate::cache::OrderCache;
    use crate::{ApiError, Caller, Config, Flags};

    #[singleton]
    fn config(flags: &Flags) -> anyhow::Result<Config> {
        let database = std::path::absolute(&flags.database).context("cannot find the database")?;
        Ok(Config { address: flags.address, database })
    }

    // Written before the cache, so a call that the cache answers has a span too.
    #[singleton(observes(Products, Orders, Mail, Tasks, Sql<Sqlite>))]
    fn spans() -> Spans {
        Spans::default()
    }

    #[singleton(wraps(Orders))]
    fn order_cache() -> OrderCache {
        OrderCache::default()
    }

    #[singleton(provides(Mail))]
    fn mail() -> LoggedMail {
        LoggedMail
    }

    #[singleton(provides(Tasks))]
    fn background() -> Background {
        Background::default()
    }

    #[stop]
    async fn drain(background: &Background) {
        background.drain().await;
    }

    #[singleton]
    async fn database(config: &Config) -> anyhow::Result<Database> {
        let opened = Database::open(&config.database).await;
        opened.with_context(|| format!("cannot open {}", config.database.display()))
    }

    #[view(provides(Sql<Sqlite>))]
    fn readers(database: &Database) -> &SqlitePool {
        database.readers()
    }

    // A transaction that is still open may start a task, so the tasks are drained after this.
    #[stop]
    async fn close(database: &Database, _: &Background) {
        database.close().await;
    }

    #[scoped]
    fn caller(headers: &HeaderMap) -> Result<Caller, ApiError> {
        Caller::from_headers(headers)
    }

    #[scoped(provides(Sql<Sqlite>))]
    async fn begin(database: &Database) -> Result<Tx<Sqlite>, StorageError> {
        database.begin().await
    }

    #[finish]
    async fn commit(tx: Tx<Sqlite>) -> Result<(), StorageError> {
        tx.commit().await.map_err(StorageError::new)
    }
}

assert_wired!(App: Shop);
assert_wired!(Named: Checkout);
