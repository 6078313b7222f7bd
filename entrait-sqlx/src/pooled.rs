//! Statements outside a unit, each on any connection of the pool.

use futures_util::future::{BoxFuture, FutureExt};
use futures_util::stream::{BoxStream, StreamExt, TryStreamExt};
use sqlx::{Acquire, Executor, Pool, Transaction};

use crate::backend::Backend;
use crate::backend::sealed::Found;
use crate::error::{Refusal, is_answered};
use crate::lease::Lease;
use crate::query::{OwnedQuery, Step, first_row_of};

pub(crate) fn stream<DB: Backend>(
    pool: &Pool<DB>,
    query: OwnedQuery<DB>,
) -> BoxStream<'_, sqlx::Result<Step<DB>>> {
    if query.script.copies {
        futures_util::stream::iter([Err(Refusal::copies().into())]).boxed()
    } else if query.script.opens_transaction {
        with_own_transaction(pool, query)
    } else if DB::LOSES_STEP {
        on_lease(pool, query)
    } else {
        query.steps(DB::on_pool(pool))
    }
}

pub(crate) fn first_row<DB: Backend>(
    pool: &Pool<DB>,
    query: OwnedQuery<DB>,
) -> BoxFuture<'_, sqlx::Result<Option<DB::Row>>> {
    if query.script.copies || query.script.opens_transaction {
        first_row_of::<DB>(stream(pool, query)).boxed()
    } else if DB::LOSES_STEP {
        Box::pin(async move {
            let mut lease = Lease::acquire(pool).await?;
            let row = query.first_row(DB::on_connection(&mut lease)).await;
            lease.marks.is_suspect = !is_answered(&row);
            row
        })
    } else {
        query.first_row(DB::on_pool(pool))
    }
}

/// An `sqlx::Transaction` of the pool.
pub(crate) fn begin<'c, DB: Backend>(
    pool: &Pool<DB>,
) -> BoxFuture<'c, sqlx::Result<Transaction<'c, DB>>> {
    if !DB::LOSES_STEP {
        return Acquire::begin(pool);
    }
    let connection = pool.acquire();
    // A task, since sqlx does not roll back a `BEGIN` that is cancelled.
    Box::pin(async move {
        let begin = Transaction::<'static, DB>::begin(connection.await?, None);
        let begun: Transaction<'c, DB> = sqlx_core::rt::spawn(begin).await?;
        Ok(begun)
    })
}

/// The pool would wait for ever for a connection that is out of step, and the lease closes it.
fn on_lease<DB: Backend>(
    pool: &Pool<DB>,
    query: OwnedQuery<DB>,
) -> BoxStream<'_, sqlx::Result<Step<DB>>> {
    let steps = async_stream::try_stream! {
        let mut lease = Lease::acquire(pool).await?;
        let mut steps = query.steps(DB::on_connection(&mut lease));
        let end = loop {
            match steps.try_next().await {
                Ok(Some(step)) => yield step,
                end => break end.map(drop),
            }
        };
        drop(steps);
        lease.marks.is_suspect = !is_answered(&end);
        drop(lease);
        end?;
    };
    steps.boxed()
}

/// The pool does not know of a transaction that a script begins, so the lease rolls it back.
fn with_own_transaction<DB: Backend>(
    pool: &Pool<DB>,
    query: OwnedQuery<DB>,
) -> BoxStream<'_, sqlx::Result<Step<DB>>> {
    let steps = async_stream::try_stream! {
        let mut lease = Lease::acquire(pool).await?;
        let steps: Vec<_> = DB::on_connection(&mut lease).fetch_many(query).try_collect().await?;
        if DB::inspect(&mut lease).await? != Found::NoTransaction {
            Err(Refusal::left_open())?;
        }
        lease.marks.is_suspect = false;
        drop(lease);
        for step in steps {
            yield step;
        }
    };
    steps.boxed()
}
