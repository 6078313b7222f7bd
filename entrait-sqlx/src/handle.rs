//! What `deps.sql()` gives: an executor on a pool or on a transaction.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use futures_util::future::{BoxFuture, FutureExt};
use futures_util::stream::{BoxStream, StreamExt};
use sqlx::pool::PoolConnection;
use sqlx::{Database, Describe, Either, Execute, Executor, Pool, SqlStr};

use crate::backend::Backend;
use crate::query::OwnedQuery;
use crate::queue::{Guard, Queue};
use crate::savepoints::Level;
use crate::session::Session;

type Step<DB> = Either<<DB as Database>::QueryResult, <DB as Database>::Row>;

/// One of the transactions that share a session.
pub(crate) struct User<DB: Database> {
    pub queue: Arc<Queue<Session<DB>>>,
    /// `None` for the outermost.
    pub level: Option<Arc<Level>>,
}

impl<DB: Backend> User<DB> {
    /// Runs one statement in its turn.
    async fn run<T, F>(&self, statement: F) -> sqlx::Result<T>
    where
        T: Send + 'static,
        F: FnOnce(&mut DB::Connection) -> BoxFuture<'_, sqlx::Result<T>> + Send + 'static,
    {
        let level = self.level.clone();
        let job = |mut session: Guard<Session<DB>>| async move {
            let result = statement(session.admit(level.as_deref()).await?).await;
            session.note_end(result)
        };
        self.queue.run(job).await
    }

    /// The same for a statement whose rows come one at a time.
    fn stream(&self, query: OwnedQuery<DB>) -> BoxStream<'_, sqlx::Result<Step<DB>>> {
        let level = self.level.clone();
        let job = |mut session: Guard<Session<DB>>| {
            async_stream::try_stream! {
                let connection = session.admit(level.as_deref()).await?;
                let mut steps = DB::on_connection(connection).fetch_many(query);
                let end = loop {
                    match steps.next().await {
                        Some(Ok(step)) => yield step,
                        Some(Err(error)) => break Err(error),
                        None => break Ok(()),
                    }
                };
                drop(steps);
                session.note_end(end)?;
            }
        };
        self.queue.stream(job).boxed()
    }
}

/// An [`Executor`] on a pool or on a [`Tx`](crate::Tx). It is `Copy`.
pub struct Handle<'a, DB: Database>(Target<'a, DB>);

enum Target<'a, DB: Database> {
    Pool(&'a Pool<DB>),
    Transaction(&'a User<DB>),
}

impl<'a, DB: Database> Handle<'a, DB> {
    pub(crate) fn of_pool(pool: &'a Pool<DB>) -> Self {
        Self(Target::Pool(pool))
    }

    pub(crate) fn of_transaction(user: &'a User<DB>) -> Self {
        Self(Target::Transaction(user))
    }
}

impl<'a, DB: Backend> Handle<'a, DB> {
    /// A raw connection, for what an executor cannot do, such as `COPY`.
    ///
    /// In a transaction, other statements get an error until it is dropped. The server is then asked
    /// whether the transaction still stands. Do not commit or roll back through it.
    pub async fn connection(self) -> sqlx::Result<Connection<'a, DB>> {
        let held = match self.0 {
            Target::Pool(pool) => Held::Pooled(pool.acquire().await?),
            Target::Transaction(User { queue, level }) => {
                let level = level.clone();
                let lent = queue.run(|mut session| async move {
                    session.admit(level.as_deref()).await?;
                    Ok(session)
                });
                Held::Lent(lent.await?)
            }
        };
        Ok(Connection { held, borrow: PhantomData })
    }
}

impl<'a, DB: Backend> Executor<'a> for Handle<'a, DB> {
    type Database = DB;

    fn fetch_many<'e, 'q: 'e, E>(self, query: E) -> BoxStream<'e, sqlx::Result<Step<DB>>>
    where
        'a: 'e,
        E: 'q + Execute<'q, DB>,
    {
        match self.0 {
            Target::Pool(pool) => DB::on_pool(pool).fetch_many(query),
            Target::Transaction(user) => match OwnedQuery::new(query) {
                Ok(query) => user.stream(query),
                Err(error) => futures_util::stream::iter([Err(error)]).boxed(),
            },
        }
    }

    fn fetch_optional<'e, 'q: 'e, E>(self, query: E) -> BoxFuture<'e, sqlx::Result<Option<DB::Row>>>
    where
        'a: 'e,
        E: 'q + Execute<'q, DB>,
    {
        match self.0 {
            Target::Pool(pool) => DB::on_pool(pool).fetch_optional(query),
            Target::Transaction(user) => match OwnedQuery::new(query) {
                Ok(query) => user.run(|it| DB::on_connection(it).fetch_optional(query)).boxed(),
                Err(error) => std::future::ready(Err(error)).boxed(),
            },
        }
    }

    fn prepare_with<'e>(
        self,
        sql: SqlStr,
        parameters: &'e [DB::TypeInfo],
    ) -> BoxFuture<'e, sqlx::Result<DB::Statement>>
    where
        'a: 'e,
    {
        match self.0 {
            Target::Pool(pool) => DB::on_pool(pool).prepare_with(sql, parameters),
            Target::Transaction(user) => {
                let types = parameters.to_vec();
                let prepared = user.run(|connection| {
                    async move { DB::on_connection(connection).prepare_with(sql, &types).await }
                        .boxed()
                });
                prepared.boxed()
            }
        }
    }

    fn describe<'e>(self, sql: SqlStr) -> BoxFuture<'e, sqlx::Result<Describe<DB>>>
    where
        'a: 'e,
    {
        match self.0 {
            Target::Pool(pool) => DB::on_pool(pool).describe(sql),
            Target::Transaction(user) => user.run(|it| DB::on_connection(it).describe(sql)).boxed(),
        }
    }
}

impl<DB: Database> Clone for Handle<'_, DB> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<DB: Database> Copy for Handle<'_, DB> {}

impl<DB: Database> Clone for Target<'_, DB> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<DB: Database> Copy for Target<'_, DB> {}

impl<DB: Database> fmt::Debug for Handle<'_, DB> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Target::Pool(_) => "Handle(Pool)",
            Target::Transaction(_) => "Handle(Tx)",
        })
    }
}

/// A raw connection, from [`Handle::connection`]. It dereferences to sqlx's.
pub struct Connection<'a, DB: Database> {
    held: Held<DB>,
    borrow: PhantomData<&'a ()>,
}

enum Held<DB: Database> {
    Pooled(PoolConnection<DB>),
    Lent(Guard<Session<DB>>),
}

const ADMITTED: &str = "a session that has admitted a statement has its connection";

impl<DB: Database> Deref for Connection<'_, DB> {
    type Target = DB::Connection;

    fn deref(&self) -> &DB::Connection {
        match &self.held {
            Held::Pooled(connection) => connection,
            Held::Lent(session) => session.connection().expect(ADMITTED),
        }
    }
}

impl<DB: Database> DerefMut for Connection<'_, DB> {
    fn deref_mut(&mut self) -> &mut DB::Connection {
        match &mut self.held {
            Held::Pooled(connection) => connection,
            Held::Lent(session) => session.connection_mut().expect(ADMITTED),
        }
    }
}

impl<DB: Database> fmt::Debug for Connection<'_, DB> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Connection").finish_non_exhaustive()
    }
}
