//! A query that borrows nothing, so that it can outlive the call that made it.

use futures_util::future::{BoxFuture, FutureExt};
use futures_util::stream::{BoxStream, StreamExt, TryStreamExt};
use sqlx::error::BoxDynError;
use sqlx::{Database, Either, Execute, Executor, SqlStr};

use crate::backend::Backend;
use crate::script::Script;

pub(crate) type Step<DB> = Either<<DB as Database>::QueryResult, <DB as Database>::Row>;

pub(crate) struct OwnedQuery<DB: Database> {
    pub script: Script,
    sql: SqlStr,
    statement: Option<DB::Statement>,
    arguments: Option<DB::Arguments>,
    is_persistent: bool,
}

impl<DB: Backend> OwnedQuery<DB> {
    pub fn new<'q>(mut query: impl Execute<'q, DB>) -> sqlx::Result<Self> {
        let arguments = query.take_arguments().map_err(sqlx::Error::Encode)?;
        let statement = query.statement().cloned();
        let is_persistent = query.persistent();
        let sql = query.sql();
        let script = DB::read(sql.as_str());
        Ok(Self { script, sql, statement, arguments, is_persistent })
    }

    /// sqlx stops SQLite at the first row, and so misses a constraint or a commit that fails after it.
    pub fn first_row<'e>(
        self,
        executor: impl Executor<'e, Database = DB> + 'e,
    ) -> BoxFuture<'e, sqlx::Result<Option<DB::Row>>> {
        if self.script.writes {
            first_row_of::<DB>(executor.fetch_many(self)).boxed()
        } else {
            executor.fetch_optional(self)
        }
    }

    /// The reader may stop at any step.
    pub fn steps<'e>(
        self,
        executor: impl Executor<'e, Database = DB> + 'e,
    ) -> BoxStream<'e, sqlx::Result<Step<DB>>> {
        if self.script.must_run_to_its_end() {
            return self.all_steps(executor);
        }
        let mut steps = executor.fetch_many(self);
        if !DB::LOSES_STEP {
            return steps;
        }
        // sqlx notes the end of a statement only when it is asked for the step after it.
        let held_back = async_stream::stream! {
            let mut ends = Vec::new();
            loop {
                match steps.next().await {
                    Some(end @ Ok(Either::Left(_))) => ends.push(end),
                    other => {
                        for end in ends.drain(..) {
                            yield end;
                        }
                        let Some(step) = other else { break };
                        yield step;
                    }
                }
            }
        };
        held_back.boxed()
    }

    /// Gives nothing until all has run, since the reader may stop at any step.
    fn all_steps<'e>(
        self,
        executor: impl Executor<'e, Database = DB> + 'e,
    ) -> BoxStream<'e, sqlx::Result<Step<DB>>> {
        let has_returning = self.script.has_returning;
        let mut steps = executor.fetch_many(self);
        let all = async move {
            let mut all = Vec::new();
            while let Some(step) = steps.next().await {
                let has_failed = step.is_err();
                if has_failed && has_returning {
                    // The rows tell of work that is now undone.
                    all.clear();
                }
                all.push(step);
                if has_failed {
                    break;
                }
            }
            futures_util::stream::iter(all)
        };
        all.flatten_stream().boxed()
    }
}

/// Reads all of the steps.
pub(crate) async fn first_row_of<DB: Database>(
    mut steps: BoxStream<'_, sqlx::Result<Step<DB>>>,
) -> sqlx::Result<Option<DB::Row>> {
    let mut first = None;
    while let Some(step) = steps.try_next().await? {
        first = first.or(step.right());
    }
    Ok(first)
}

impl<DB: Database> Execute<'_, DB> for OwnedQuery<DB> {
    fn sql(self) -> SqlStr {
        self.sql
    }

    fn statement(&self) -> Option<&DB::Statement> {
        self.statement.as_ref()
    }

    fn take_arguments(&mut self) -> Result<Option<DB::Arguments>, BoxDynError> {
        Ok(self.arguments.take())
    }

    fn persistent(&self) -> bool {
        self.is_persistent
    }
}
