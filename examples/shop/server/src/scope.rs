//! The scope of one request: the app, joined with a transaction that both adapters share.

use std::ops::Deref;

use entrait::{Impl, ParamSet, ParamTake, Scope, assert_wired, entrait_context};
use shop_domain::{Shop, StorageError};
use shop_sqlite::Transaction;

use crate::App;

/// What lives for one request.
#[entrait_context(parent = App)]
pub struct Request {
    transaction: Transaction,
}

/// The shop on one transaction, where `P` points to the app. Dropping it without a [`commit`]
/// undoes all that it did.
pub type RequestScope<P> = Impl<Scope<P, App, RequestFull>>;

assert_wired!(Scope<&'static Impl<App>, App, RequestFull>: Shop);

/// Enters a scope that only reads.
pub async fn begin_read<P: Deref<Target = Impl<App>>>(
    app: P,
) -> Result<RequestScope<P>, StorageError> {
    let transaction = app.database.begin_read().await?;
    Ok(Scope::enter(app, Request::new().param_set(transaction)))
}

/// Enters a scope that may write.
pub async fn begin_write<P: Deref<Target = Impl<App>>>(
    app: P,
) -> Result<RequestScope<P>, StorageError> {
    let transaction = app.database.begin_write().await?;
    Ok(Scope::enter(app, Request::new().param_set(transaction)))
}

/// Ends the scope, and keeps what it wrote.
pub async fn commit<P>(scope: RequestScope<P>) -> Result<(), StorageError> {
    let (_, transaction): (_, Transaction) = scope.param_take();
    transaction.commit().await
}
