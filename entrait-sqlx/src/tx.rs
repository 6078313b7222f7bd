//! The transaction that a unit of work holds.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use futures_util::future::BoxFuture;
use futures_util::stream::BoxStream;
use sqlx::{Database, Describe, Execute, Executor, Pool, SqlSafeStr, SqlStr};

use crate::backend::Backend;
use crate::connection::Connection;
use crate::handle::Handle;
use crate::port::Sql;
use crate::query::Step;
use crate::queue::Queue;
use crate::savepoints::{Fate, Level};
use crate::session::Session;
use crate::user::User;

/// A transaction that is used through `&self`. Dropping it rolls it back.
///
/// A blueprint that builds one for a unit, and has no `#[finish]` hook for it, gets a warning.
///
/// It provides the port [`Sql`], and `&Tx` is an [`Executor`].
/// `Kind` is any type of yours, and tells the transactions of two
/// units of work apart.
///
/// Statements may run side by side, or during a stream. They take turns, and the rest of the stream
/// is then read into memory.
pub struct Tx<DB: Database, Kind = ()> {
    user: User<DB>,
    kind: PhantomData<fn() -> Kind>,
}

impl<DB: Backend, Kind> Tx<DB, Kind> {
    fn outermost(session: Session<DB>) -> Self {
        let queue = Arc::new(Queue::new(session));
        Self { user: User { queue, level: None }, kind: PhantomData }
    }

    /// Takes a connection from the pool, and runs `BEGIN` on it.
    pub async fn begin(pool: &Pool<DB>) -> sqlx::Result<Self> {
        Session::begin(pool, None).await.map(Self::outermost)
    }

    /// The same with a statement of yours, such as `BEGIN ISOLATION LEVEL SERIALIZABLE` or
    /// `BEGIN IMMEDIATE`. On MySQL, write `SET TRANSACTION ISOLATION LEVEL SERIALIZABLE; BEGIN`.
    pub async fn begin_with(pool: &Pool<DB>, statement: impl SqlSafeStr) -> sqlx::Result<Self> {
        Session::begin(pool, Some(statement.into_sql_str())).await.map(Self::outermost)
    }

    /// A transaction inside this one, on a savepoint.
    ///
    /// If it is dropped, its work is undone before this one's next statement or commit, and this one
    /// goes on. That cannot be done if other statements ran side by side with it. The outermost
    /// [`commit`](Self::commit) then fails.
    pub async fn nest(&self) -> sqlx::Result<Self> {
        let outer = self.user.level.clone();
        let level = Level::inside(outer.clone());
        // Made first, so that a cancellation drops it.
        let user = User { queue: Arc::clone(&self.user.queue), level: Some(Arc::clone(&level)) };
        let inner = Self { user, kind: PhantomData };
        let queue = &self.user.queue;
        queue.run(|mut session| async move { session.nest(outer, level).await }).await?;
        Ok(inner)
    }

    /// Stores the work. A nested transaction leaves it to the one around it.
    ///
    /// It fails if the server has given up the transaction after an error, even one that was ignored.
    pub async fn commit(self) -> sqlx::Result<()> {
        let User { queue, level } = &self.user;
        let own = level.clone();
        let outermost = queue.run(|mut session| async move {
            session.check_complete(own.as_deref()).await?;
            Ok(if own.is_none() { Some(session.take()?) } else { None })
        });
        if let Some(lease) = outermost.await? {
            lease.commit().await?;
        }
        if let Some(level) = level {
            level.end(Fate::Kept);
        }
        Ok(())
    }

    /// Undoes the work, and waits until that is done.
    pub async fn rollback(self) -> sqlx::Result<()> {
        let User { queue, level } = &self.user;
        if let Some(level) = level {
            level.end(Fate::Dropped);
            return queue.run(|mut session| async move { Ok(session.undo_dropped().await?) }).await;
        }
        let outermost = queue.run(|mut session| async move {
            session.resolve_doubt().await?;
            Ok(session.take()?)
        });
        outermost.await?.rollback().await
    }

    /// The raw connection. See [`Handle::connection`](crate::Handle::connection).
    pub async fn connection(&self) -> sqlx::Result<Connection<'_, DB>> {
        self.sql().connection().await
    }
}

impl<DB: Database, Kind> entrait::units::MustFinish for Tx<DB, Kind> {}

impl<DB: Database, Kind> Sql<DB> for Tx<DB, Kind> {
    #[inline]
    fn sql(&self) -> Handle<'_, DB> {
        Handle::of_transaction(&self.user)
    }
}

impl<'a, DB: Backend, Kind> Executor<'a> for &'a Tx<DB, Kind> {
    type Database = DB;

    fn fetch_many<'e, 'q: 'e, E>(self, query: E) -> BoxStream<'e, sqlx::Result<Step<DB>>>
    where
        'a: 'e,
        E: 'q + Execute<'q, DB>,
    {
        self.sql().fetch_many(query)
    }

    fn fetch_optional<'e, 'q: 'e, E>(self, query: E) -> BoxFuture<'e, sqlx::Result<Option<DB::Row>>>
    where
        'a: 'e,
        E: 'q + Execute<'q, DB>,
    {
        self.sql().fetch_optional(query)
    }

    fn prepare_with<'e>(
        self,
        sql: SqlStr,
        parameters: &'e [DB::TypeInfo],
    ) -> BoxFuture<'e, sqlx::Result<DB::Statement>>
    where
        'a: 'e,
    {
        self.sql().prepare_with(sql, parameters)
    }

    fn describe<'e>(self, sql: SqlStr) -> BoxFuture<'e, sqlx::Result<Describe<DB>>>
    where
        'a: 'e,
    {
        self.sql().describe(sql)
    }
}

impl<DB: Database, Kind> Drop for Tx<DB, Kind> {
    fn drop(&mut self) {
        if let Some(level) = &self.user.level {
            level.end(Fate::Dropped);
            // Whoever waits for this one's statement can now stop it.
            self.user.queue.wake();
        } else if let Some(mut session) = self.user.queue.interrupt() {
            // The lease rolls back, even while a nested `Tx` keeps the session.
            drop(session.take());
        }
    }
}

impl<DB: Database, Kind> fmt::Debug for Tx<DB, Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tx").field("is_nested", &self.user.level.is_some()).finish_non_exhaustive()
    }
}
