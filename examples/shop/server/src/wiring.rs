//! What is built, how long it lives, and which adapter fills each port.

use std::time::{SystemTime, UNIX_EPOCH};

use entrait::{Impl, ParamTake, Scope, assert_wired, entrait_blueprint};
use shop_domain::{Clock, Shop, StorageError, Timestamp};
use shop_sqlite::Transaction;

#[entrait_blueprint(
    app(
        pub App,
        inputs(Flags),
        select(DelegateProducts = SqliteProducts, DelegateOrders = SqliteOrders),
        error = anyhow::Error,
    ),
    scope(pub Anonymous, axum, inputs(Method), builds(Transaction)),
    scope(pub Named, axum, inputs(Method, HeaderMap), builds(Caller, Transaction), error = ApiError),
)]
mod blueprint {
    use anyhow::Context;
    use axum::http::{HeaderMap, Method};
    use shop_domain::{DelegateOrders, DelegateProducts};
    use shop_sqlite::{Database, SqliteOrders, SqliteProducts, Transaction};

    use crate::{ApiError, Caller, Config, Flags};

    #[singleton]
    fn config(flags: &Flags) -> anyhow::Result<Config> {
        let database = std::path::absolute(&flags.database).context("cannot find the database")?;
        Ok(Config { address: flags.address, database })
    }

    #[singleton]
    async fn database(config: &Config) -> anyhow::Result<Database> {
        let opened = Database::open(&config.database).await;
        opened.with_context(|| format!("cannot open {}", config.database.display()))
    }

    #[scoped]
    fn caller(headers: &HeaderMap) -> Result<Caller, ApiError> {
        Caller::from_headers(headers)
    }

    #[scoped]
    fn transaction(database: &Database, method: &Method) -> Transaction {
        if method.is_safe() { database.reading() } else { database.writing() }
    }
}

// The adapters need a transaction, so the shop runs on the app's scopes and not on the app.
assert_wired!(Scope<&'static Impl<App>, App, Anonymous>: Shop);
assert_wired!(Scope<&'static Impl<App>, App, Named>: Shop);

impl Clock for App {
    fn now(&self) -> Timestamp {
        let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
        let seconds = elapsed.unwrap_or_default().as_secs();
        Timestamp(seconds.try_into().unwrap_or(i64::MAX))
    }
}

/// Ends a scope, and keeps what it wrote. Dropping the scope instead undoes it all.
pub async fn commit(scope: impl ParamTake<Transaction>) -> Result<(), StorageError> {
    let (_, transaction) = scope.param_take();
    transaction.commit().await
}
