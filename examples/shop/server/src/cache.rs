//! Keeps recent orders in memory, for customers who ask for theirs again and again.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use entrait::{entrait, units::OnCommit};
use shop_domain::{NewOrder, Order, OrderId, Orders, StorageError, WrapOrders};

/// How many orders are kept.
const CAPACITY: usize = 1000;

/// The newest of the orders that were stored or read. Clones share them.
///
/// An order never changes, so no entry goes stale, even if other processes write to the file.
#[derive(Clone, Default)]
pub(crate) struct OrderCache(Arc<Mutex<BTreeMap<i64, Order>>>);

impl OrderCache {
    fn orders(&self) -> MutexGuard<'_, BTreeMap<i64, Order>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps the order once the caller's transaction has committed, or at once if there is none. Until
    /// then it may be rolled back, and its id given to another order.
    fn keep(&self, deps: &impl OnCommit, order: Order) {
        let cache = self.clone();
        deps.on_commit(move || {
            let mut orders = cache.orders();
            orders.insert(order.id.0, order);
            if orders.len() > CAPACITY {
                orders.pop_first();
            }
        });
    }
}

#[entrait]
impl WrapOrders for OrderCache {
    async fn insert_order(
        &self,
        deps: &(impl Orders + OnCommit),
        order: NewOrder,
    ) -> Result<Order, StorageError> {
        let order = deps.insert_order(order).await?;
        self.keep(deps, order.clone());
        Ok(order)
    }

    async fn find_order(
        &self,
        deps: &(impl Orders + OnCommit),
        id: OrderId,
    ) -> Result<Option<Order>, StorageError> {
        let known = self.orders().get(&id.0).cloned();
        if known.is_some() {
            return Ok(known);
        }
        let found = deps.find_order(id).await?;
        if let Some(order) = &found {
            self.keep(deps, order.clone());
        }
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use shop_domain::Timestamp;

    use super::*;

    struct NoTransaction;

    impl OnCommit for NoTransaction {}

    #[test]
    fn a_full_cache_drops_its_oldest_order() {
        let cache = OrderCache::default();
        let order = NewOrder { placed_at: Timestamp(0), lines: Vec::new() };
        for id in (1..).take(CAPACITY + 1) {
            cache.keep(&NoTransaction, order.clone().with_id(OrderId(id)));
        }
        let ids: Vec<_> = cache.orders().keys().copied().collect();
        assert_eq!(ids, Vec::from_iter((2..).take(CAPACITY)));
    }
}
