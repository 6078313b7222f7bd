//! The two adapter sets, each wired into an app.

use entrait::{Impl, entrait_blueprint};
use shop_domain::{Clock, Timestamp};
use shop_server::{App, Flags};
use tempfile::TempDir;

/// The server's own app, on a file in `folder`.
pub async fn sqlite(folder: &TempDir) -> Impl<App> {
    let database = folder.path().join("shop.db");
    App::build(Flags { address: ([127, 0, 0, 1], 0).into(), database }).await.unwrap()
}

/// The same rules on the other adapters.
pub async fn memory(_: &TempDir) -> Impl<MemoryApp> {
    MemoryApp::build()
}

#[entrait_blueprint(app(pub MemoryApp), scope(InTransaction, unit = Atomic, builds(Transaction)))]
mod blueprint {
    use shop_domain::{Atomic, Orders, Products};
    use shop_memory::{Store, Transaction};

    #[singleton(provides(Products, Orders))]
    fn store() -> Store {
        Store::default()
    }

    #[scoped(provides(Products, Orders))]
    async fn begin(store: &Store) -> Transaction {
        store.begin().await
    }

    #[finish]
    async fn commit(transaction: Transaction) {
        transaction.commit().await;
    }
}

impl Clock for MemoryApp {
    fn now(&self) -> Timestamp {
        Timestamp(1_700_000_000)
    }
}
