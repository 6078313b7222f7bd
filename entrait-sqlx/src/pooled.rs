//! Statements outside a unit, each on any connection of the pool.

use futures_util::future::{BoxFuture, FutureExt};
use futures_util::stream::{BoxStream, StreamExt, TryStreamExt};
use sqlx::{Executor, Pool};

use crate::backend::Backend;
use crate::backend::sealed::Found;
use crate::error::Refusal;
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
    } else if query.script.must_run_to_its_end() {
        query.all_steps(DB::on_pool(pool))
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
    } else {
        query.first_row(DB::on_pool(pool))
    }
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
