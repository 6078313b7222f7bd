//! The two adapter sets, each wired into an app.

use std::sync::Arc;

use axum::http::Method;
use entrait::{Impl, ParamSet, ParamTake, Scope, entrait_app, entrait_context};
use shop_domain::{Clock, DelegateOrders, DelegateProducts, Reserve, Shop, Timestamp};
use shop_memory::{MemoryOrders, MemoryProducts, Store, Transaction};
use shop_server::{Anonymous, App, Flags, commit};
use tempfile::TempDir;

/// Storage that gives a scope for each transaction.
pub trait Backend: Send + Sync + 'static {
    type Deps: Shop + Reserve + Send + Sync;

    async fn empty() -> Self;
    fn begin(&self) -> impl Future<Output = Self::Deps> + Send;
    fn commit(scope: Self::Deps) -> impl Future<Output = ()> + Send;
}

/// The server's own app, on a temporary file.
pub struct Sqlite {
    app: Arc<Impl<App>>,
    _folder: TempDir,
}

impl Backend for Sqlite {
    type Deps = Impl<Scope<Arc<Impl<App>>, App, Anonymous>>;

    async fn empty() -> Self {
        let folder = TempDir::new().unwrap();
        let database = folder.path().join("shop.db");
        let app = App::build(Flags { address: ([127, 0, 0, 1], 0).into(), database }).await;
        Self { app: Arc::new(app.unwrap()), _folder: folder }
    }

    async fn begin(&self) -> Self::Deps {
        Anonymous::enter(Arc::clone(&self.app), Method::POST)
    }

    async fn commit(scope: Self::Deps) {
        commit(scope).await.unwrap();
    }
}

pub struct Memory(Arc<Impl<MemoryApp>>);

impl Backend for Memory {
    type Deps = Impl<Scope<Arc<Impl<MemoryApp>>, MemoryApp, MemoryRequestFull>>;

    async fn empty() -> Self {
        Self(Arc::new(Impl::new(MemoryApp { store: Store::default() })))
    }

    async fn begin(&self) -> Self::Deps {
        let transaction = self.0.store.begin().await;
        Scope::enter(Arc::clone(&self.0), MemoryRequest::new().param_set(transaction))
    }

    async fn commit(scope: Self::Deps) {
        let (_, transaction): (_, Transaction) = scope.param_take();
        transaction.commit();
    }
}

/// The same rules on the other adapters.
#[entrait_app(select(DelegateProducts = MemoryProducts, DelegateOrders = MemoryOrders))]
pub struct MemoryApp {
    store: Store,
}

#[entrait_context(parent = MemoryApp)]
pub struct MemoryRequest {
    transaction: Transaction,
}

impl Clock for MemoryApp {
    fn now(&self) -> Timestamp {
        Timestamp(1_700_000_000)
    }
}
