//! The two adapter sets, each wired into an app.

use entrait::Impl;
use shop_domain::{Clock, DelegateOrders, DelegateProducts, Reserve, Shop, Timestamp};
use shop_memory::{CurrentTransaction, MemoryOrders, MemoryProducts, Store, Transaction};
use shop_server::App;
use shop_sqlite::Database;
use tempfile::TempDir;

/// Storage that gives an app for each transaction.
pub trait Backend: Send + Sync + 'static {
    type Deps: Shop + Reserve + Send + Sync;

    async fn empty() -> Self;
    fn begin(&self) -> impl Future<Output = Self::Deps> + Send;
    fn commit(app: Self::Deps) -> impl Future<Output = ()> + Send;
}

/// The server's own app, on a temporary file.
pub struct Sqlite {
    database: Database,
    _folder: TempDir,
}

impl Backend for Sqlite {
    type Deps = Impl<App>;

    async fn empty() -> Self {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("shop.db");
        Self { database: Database::open(&path).await.unwrap(), _folder: folder }
    }

    async fn begin(&self) -> Impl<App> {
        App::write(&self.database).await.unwrap()
    }

    async fn commit(app: Impl<App>) {
        app.into_inner().commit().await.unwrap();
    }
}

pub struct Memory(Store);

impl Backend for Memory {
    type Deps = Impl<MemoryApp>;

    async fn empty() -> Self {
        Self(Store::default())
    }

    async fn begin(&self) -> Impl<MemoryApp> {
        Impl::new(MemoryApp(self.0.begin().await))
    }

    async fn commit(app: Impl<MemoryApp>) {
        app.into_inner().0.commit();
    }
}

/// The same rules on the other adapters. These four impls are all that differs.
pub struct MemoryApp(Transaction);

impl DelegateProducts<Self> for MemoryApp {
    type Target = MemoryProducts;
}

impl DelegateOrders<Self> for MemoryApp {
    type Target = MemoryOrders;
}

impl CurrentTransaction for MemoryApp {
    fn transaction(&self) -> &Transaction {
        &self.0
    }
}

impl Clock for MemoryApp {
    fn now(&self) -> Timestamp {
        Timestamp(1_700_000_000)
    }
}
