//! What is built, how long it lives, and which value fills each port.

use entrait::{assert_wired, entrait_blueprint};
use shop_domain::{Checkout, Shop};

#[entrait_blueprint(
    app(pub App, inputs(Flags), error = anyhow::Error),
    scope(pub Named, axum, inputs(HeaderMap), builds(Caller), error = ApiError),
    scope(InTransaction, unit = Atomic, builds(Transaction), error = StorageError),
)]
mod blueprint {
    use anyhow::Context;
    use axum::http::HeaderMap;
    use shop_domain::{Atomic, Mail, Orders, Products, Records, StorageError, Tasks};
    use shop_sqlite::{Database, Transaction};

    use crate::adapters::{Background, LoggedMail};
    use crate::{ApiError, Caller, Config, Flags};

    #[singleton]
    fn config(flags: &Flags) -> anyhow::Result<Config> {
        let database = std::path::absolute(&flags.database).context("cannot find the database")?;
        Ok(Config { address: flags.address, database })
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

    #[singleton(provides(Records))]
    async fn database(config: &Config) -> anyhow::Result<Database> {
        let opened = Database::open(&config.database).await;
        opened.with_context(|| format!("cannot open {}", config.database.display()))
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

    #[scoped(provides(Products, Orders))]
    async fn begin(database: &Database) -> Result<Transaction, StorageError> {
        database.begin().await
    }

    #[finish]
    async fn commit(transaction: Transaction) -> Result<(), StorageError> {
        transaction.commit().await
    }
}

assert_wired!(App: Shop);
assert_wired!(Named: Checkout);
