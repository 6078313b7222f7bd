//! The statements of one transaction, each in its turn.

use std::sync::Arc;

use futures_util::future::{BoxFuture, FutureExt};
use futures_util::stream::{BoxStream, StreamExt};
use sqlx::{Database, Executor};

use crate::backend::Backend;
use crate::query::{OwnedQuery, Step, first_row_of};
use crate::queue::{Guard, Queue};
use crate::savepoints::Level;
use crate::script::Script;
use crate::session::Session;

/// One of the transactions that share a session.
pub(crate) struct User<DB: Database> {
    pub queue: Arc<Queue<Session<DB>>>,
    /// `None` for the outermost.
    pub level: Option<Arc<Level>>,
}

impl<DB: Database> Clone for User<DB> {
    fn clone(&self) -> Self {
        Self { queue: Arc::clone(&self.queue), level: self.level.clone() }
    }
}

impl<DB: Backend> User<DB> {
    /// Runs one statement in its turn.
    pub async fn run<T, F>(&self, script: Script, statement: F) -> sqlx::Result<T>
    where
        T: Send + 'static,
        F: FnOnce(&mut DB::Connection) -> BoxFuture<'_, sqlx::Result<T>> + Send + 'static,
    {
        let level = self.level.clone();
        let job = |mut session: Guard<Session<DB>>| async move {
            let (connection, watch) = session.admit(level, script).await?;
            let result = watch.over(statement(connection)).await;
            session.note_end(result)
        };
        self.queue.run(job).await
    }

    pub fn first_row(&self, query: OwnedQuery<DB>) -> BoxFuture<'_, sqlx::Result<Option<DB::Row>>> {
        let row = self.run(query.script, |connection| {
            let executor = DB::on_connection(connection);
            if DB::LOSES_STEP {
                // Otherwise a deadlock after the first row would be the next statement's error.
                first_row_of::<DB>(executor.fetch_many(query)).boxed()
            } else {
                query.first_row(executor)
            }
        });
        row.boxed()
    }

    /// The same for a statement whose rows come one at a time.
    pub fn stream(&self, query: OwnedQuery<DB>) -> BoxStream<'_, sqlx::Result<Step<DB>>> {
        let level = self.level.clone();
        let job = |mut session: Guard<Session<DB>>| {
            async_stream::try_stream! {
                let script = query.script;
                let (connection, watch) = session.admit(level, script).await?;
                let mut steps = query.steps(DB::on_connection(connection));
                let end = loop {
                    match watch.over(steps.next()).await {
                        Some(Some(Ok(step))) => yield step,
                        Some(Some(Err(error))) => break Some(Err(error)),
                        Some(None) => break Some(Ok(())),
                        None => break None,
                    }
                };
                drop(steps);
                session.note_end(end)?;
            }
        };
        self.queue.stream(job).boxed()
    }
}
