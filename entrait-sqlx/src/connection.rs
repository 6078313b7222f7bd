//! The raw connection, of the pool or of a transaction.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use futures_util::future::BoxFuture;
use sqlx::{Database, Pool, Transaction};

use crate::backend::Backend;
use crate::lease::Lease;
use crate::queue::Guard;
use crate::session::Session;
use crate::user::User;

/// A raw connection, from [`Handle::connection`](crate::Handle::connection). It dereferences to
/// sqlx's.
pub struct Connection<'a, DB: Database> {
    held: Held<DB>,
    borrow: PhantomData<&'a ()>,
}

enum Held<DB: Database> {
    Pooled(Lease<DB>),
    Lent { session: Guard<Session<DB>>, fence: fn(&mut DB::Connection) },
}

impl<DB: Backend> Connection<'_, DB> {
    pub(crate) async fn of_pool(pool: &Pool<DB>) -> sqlx::Result<Self> {
        Ok(Self { held: Held::Pooled(Lease::acquire(pool).await?), borrow: PhantomData })
    }

    pub(crate) async fn of_transaction(user: &User<DB>) -> sqlx::Result<Self> {
        let level = user.level.clone();
        let lent = user.queue.run(|mut session| async move {
            session.lend(level).await?;
            Ok(session)
        });
        let held = Held::Lent { session: lent.await?, fence: DB::fence };
        Ok(Self { held, borrow: PhantomData })
    }

    /// As sqlx's `begin`. In a transaction it is a savepoint, and cancelling its `commit` cannot
    /// silently undo the work before it.
    pub fn begin(&mut self) -> BoxFuture<'_, sqlx::Result<Transaction<'_, DB>>> {
        Box::pin(async move {
            if let Held::Lent { session, .. } = &mut self.held {
                session.renew_savepoint_name().await?;
            }
            sqlx::Connection::begin(&mut **self).await
        })
    }
}

const LENT: &str = "a session that is lent has its connection";

impl<DB: Database> Deref for Connection<'_, DB> {
    type Target = DB::Connection;

    fn deref(&self) -> &DB::Connection {
        match &self.held {
            Held::Pooled(lease) => lease,
            Held::Lent { session, .. } => session.connection().expect(LENT),
        }
    }
}

impl<DB: Database> DerefMut for Connection<'_, DB> {
    fn deref_mut(&mut self) -> &mut DB::Connection {
        match &mut self.held {
            Held::Pooled(lease) => lease,
            Held::Lent { session, fence } => {
                let lease = session.lease().expect(LENT);
                if lease.depth() == 0 {
                    fence(lease);
                }
                lease
            }
        }
    }
}

impl<DB: Database> fmt::Debug for Connection<'_, DB> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Connection").finish_non_exhaustive()
    }
}
