//! Tables in memory, with transactions.

use std::{collections::HashMap, sync::Arc};

use shop_domain::{Order, OrderId, Product, ProductId};
use tokio::sync::{Mutex, MutexGuard, OwnedMutexGuard};

#[derive(Clone, Debug, Default)]
pub(crate) struct Tables {
    pub products: HashMap<ProductId, Product>,
    pub orders: HashMap<OrderId, Order>,
}

/// The committed data, or in a [`Transaction`] a draft of it. Clones share it.
#[derive(Clone, Debug, Default)]
pub struct Store<Role = ()> {
    tables: Arc<Mutex<Tables>>,
    role: Role,
}

/// Changes that are lost if this is dropped before [`commit`](Self::commit).
pub type Transaction = Store<Draft>;

/// Holds the committed data until its transaction ends.
#[derive(Debug)]
pub struct Draft(OwnedMutexGuard<Tables>);

impl<Role> Store<Role> {
    pub(crate) async fn tables(&self) -> MutexGuard<'_, Tables> {
        self.tables.lock().await
    }
}

impl Store {
    /// Starts a transaction on a copy of the data, once the one before it has ended.
    pub async fn begin(&self) -> Transaction {
        let committed = Arc::clone(&self.tables).lock_owned().await;
        Store { tables: Arc::new(Mutex::new(committed.clone())), role: Draft(committed) }
    }
}

impl Transaction {
    /// Keeps the changes.
    pub async fn commit(mut self) {
        *self.role.0 = std::mem::take(&mut *self.tables.lock().await);
    }
}
