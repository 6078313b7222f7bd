//! What `deps.sql()` gives: an executor on a pool or on a transaction.

use std::fmt;

use futures_util::future::{BoxFuture, FutureExt};
use futures_util::stream::{BoxStream, StreamExt};
use sqlx::{Acquire, Database, Describe, Execute, Executor, Pool, SqlStr, Transaction};

use crate::backend::Backend;
use crate::connection::Connection;
use crate::pooled;
use crate::query::{OwnedQuery, Step};
use crate::script::Script;
use crate::user::User;

/// An [`Executor`] and an [`Acquire`] on a pool or on a [`Tx`](crate::Tx). It is `Copy`.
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
        match self.0 {
            Target::Pool(pool) => Connection::of_pool(pool).await,
            Target::Transaction(user) => Connection::of_transaction(user).await,
        }
    }
}

// For any `'c`, as sqlx has it for a pool. Otherwise rustc cannot prove a caller's future `Send`.
impl<'c, DB: Backend> Acquire<'c> for Handle<'_, DB> {
    type Database = DB;
    type Connection = Connection<'c, DB>;

    fn acquire(self) -> BoxFuture<'c, sqlx::Result<Connection<'c, DB>>> {
        match self.0 {
            Target::Pool(pool) => {
                let pool = pool.clone();
                async move { Connection::of_pool(&pool).await }.boxed()
            }
            Target::Transaction(user) => {
                let user = user.clone();
                async move { Connection::of_transaction(&user).await }.boxed()
            }
        }
    }

    /// In a transaction, this is a savepoint. Other statements wait for it to end.
    fn begin(self) -> BoxFuture<'c, sqlx::Result<Transaction<'c, DB>>> {
        match self.0 {
            Target::Pool(pool) => pooled::begin(pool),
            Target::Transaction(user) => {
                let User { queue, level } = user.clone();
                Box::pin(async move {
                    let lent = queue
                        .run(|mut session| async move { session.lend_as_transaction(level).await });
                    lent.await
                })
            }
        }
    }
}

impl<'a, DB: Backend> Executor<'a> for Handle<'a, DB> {
    type Database = DB;

    fn fetch_many<'e, 'q: 'e, E>(self, query: E) -> BoxStream<'e, sqlx::Result<Step<DB>>>
    where
        'a: 'e,
        E: 'q + Execute<'q, DB>,
    {
        match (OwnedQuery::new(query), self.0) {
            (Ok(query), Target::Pool(pool)) => pooled::stream(pool, query),
            (Ok(query), Target::Transaction(user)) => user.stream(query),
            (Err(error), _) => futures_util::stream::iter([Err(error)]).boxed(),
        }
    }

    fn fetch_optional<'e, 'q: 'e, E>(self, query: E) -> BoxFuture<'e, sqlx::Result<Option<DB::Row>>>
    where
        'a: 'e,
        E: 'q + Execute<'q, DB>,
    {
        match (OwnedQuery::new(query), self.0) {
            (Ok(query), Target::Pool(pool)) => pooled::first_row(pool, query),
            (Ok(query), Target::Transaction(user)) => user.first_row(query),
            (Err(error), _) => std::future::ready(Err(error)).boxed(),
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
                let prepared = user.run(Script::unknown(), |connection| {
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
            Target::Transaction(user) => {
                user.run(Script::unknown(), |it| DB::on_connection(it).describe(sql)).boxed()
            }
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
