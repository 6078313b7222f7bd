//! Tables in memory, with transactions.

use std::{collections::HashMap, sync::Arc};

use shop_domain::{Order, OrderId, Product, ProductId};
use tokio::sync::{Mutex, MutexGuard, OwnedMutexGuard};

#[derive(Clone, Debug, Default)]
pub(crate) struct Tables {
    pub products: HashMap<ProductId, Product>,
    pub orders: HashMap<OrderId, Order>,
}

/// The committed data. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Store(Arc<Mutex<Tables>>);

impl Store {
    /// Starts a transaction on a copy of the data, once the one before it has ended.
    pub async fn begin(&self) -> Transaction {
        let committed = Arc::clone(&self.0).lock_owned().await;
        let draft = Mutex::new(committed.clone());
        Transaction { committed, draft }
    }

    pub(crate) async fn tables(&self) -> MutexGuard<'_, Tables> {
        self.0.lock().await
    }
}

/// Changes that are lost if this is dropped before [`commit`](Self::commit).
#[derive(Debug)]
pub struct Transaction {
    committed: OwnedMutexGuard<Tables>,
    draft: Mutex<Tables>,
}

impl Transaction {
    /// Keeps the changes.
    pub fn commit(mut self) {
        *self.committed = self.draft.into_inner();
    }

    pub(crate) async fn tables(&self) -> MutexGuard<'_, Tables> {
        self.draft.lock().await
    }
}
