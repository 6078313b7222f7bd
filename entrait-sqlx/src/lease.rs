//! A connection of the pool, which goes back only outside a transaction and in step with its server.

use std::ops::{Deref, DerefMut};

use sqlx::pool::PoolConnection;
use sqlx::{Connection, Database, Executor, Pool, SqlStr};
use sqlx_core::transaction::TransactionManager;

use crate::backend::Backend;
use crate::backend::sealed::Found;
use crate::levels::{self, OUTERMOST};
use crate::watch::{PATIENCE, SHORT_PATIENCE, Watch};

pub(crate) struct Lease<DB: Database> {
    /// `None` only while the lease ends.
    connection: Option<PoolConnection<DB>>,
    pub marks: Marks,
    /// `Drop` cannot ask for `Backend`, since the public types that hold a lease do not.
    spawn_cleaning: fn(PoolConnection<DB>, Marks),
    is_in_transaction: bool,
}

/// What may have to be put right before the connection goes back.
#[derive(Default)]
pub(crate) struct Marks {
    /// Something was sent whose effect is not known.
    pub is_suspect: bool,
    pub forbids_commits: bool,
    /// sqlx's depth counts savepoints that the server does not have.
    pub has_hidden_levels: bool,
    pub has_stale_statements: bool,
    /// Lending has changed a setting of the connection.
    pub has_lasting_mark: bool,
    /// For the last statement.
    pub watch: Watch,
}

impl Marks {
    fn need_cleaning(&self) -> bool {
        self.is_suspect
            || self.forbids_commits
            || self.has_hidden_levels
            || self.has_stale_statements
            || self.has_lasting_mark
    }
}

impl<DB: Backend> Lease<DB> {
    /// It is suspect until its holder knows better.
    pub async fn acquire(pool: &Pool<DB>) -> sqlx::Result<Self> {
        Ok(Self {
            connection: Some(pool.acquire().await?),
            marks: Marks { is_suspect: true, ..Marks::default() },
            spawn_cleaning: |connection, marks| {
                drop(sqlx_core::rt::spawn(clean(connection, marks)))
            },
            is_in_transaction: false,
        })
    }

    pub async fn begin(pool: &Pool<DB>, statement: Option<SqlStr>) -> sqlx::Result<Self> {
        let mut lease = Self::acquire(pool).await?;
        lease.is_in_transaction = true;
        DB::TransactionManager::begin(&mut lease, statement).await?;
        lease.marks.is_suspect = false;
        Ok(lease)
    }

    pub async fn commit(mut self) -> sqlx::Result<()> {
        if self.marks.has_hidden_levels {
            // Boxed, since it is rare and would make every unit's future larger.
            Box::pin(levels::lower::<DB>(&mut self)).await?;
            self.marks.has_hidden_levels = false;
        }
        DB::TransactionManager::commit(&mut self).await?;
        self.is_in_transaction = false;
        Ok(())
    }

    pub async fn rollback(mut self) -> sqlx::Result<()> {
        if !self.marks.need_cleaning() {
            DB::TransactionManager::rollback(&mut self).await?;
            self.is_in_transaction = false;
        } else if let Some((connection, marks)) = self.end() {
            // A task, so that a cancellation does not cost the connection.
            sqlx_core::rt::spawn(clean(connection, marks)).await;
        }
        Ok(())
    }
}

impl<DB: Database> Lease<DB> {
    pub fn parts(&mut self) -> (&mut DB::Connection, &mut Marks) {
        (self.connection.as_mut().expect(HELD), &mut self.marks)
    }

    /// How many transactions and savepoints sqlx takes to be open.
    pub fn depth(&self) -> usize {
        DB::TransactionManager::get_transaction_depth(self)
    }

    /// Queues the rollback. Gives the connection if that is not enough.
    fn end(&mut self) -> Option<(PoolConnection<DB>, Marks)> {
        let mut connection = self.connection.take()?;
        if self.marks.has_hidden_levels {
            return Some((connection, std::mem::take(&mut self.marks)));
        }
        let depth = DB::TransactionManager::get_transaction_depth(&connection);
        // After a cancelled `BEGIN` or `COMMIT`, sqlx expects one whatever the depth is.
        for _ in 0..depth.max(self.is_in_transaction.into()) {
            DB::TransactionManager::start_rollback(&mut connection);
        }
        self.marks.need_cleaning().then(|| (connection, std::mem::take(&mut self.marks)))
    }
}

impl<DB: Database> Drop for Lease<DB> {
    fn drop(&mut self) {
        if let Some((connection, marks)) = self.end() {
            (self.spawn_cleaning)(connection, marks);
        }
    }
}

/// Closing is the last resort, since a database in memory goes with its connection.
async fn clean<DB: Backend>(mut connection: PoolConnection<DB>, marks: Marks) {
    connection.close_on_drop();
    let patience = if DB::LOSES_STEP { SHORT_PATIENCE } else { PATIENCE };
    let result = match marks.watch.stop(reset::<DB>(&mut connection, &marks), patience).await {
        Some(result) => result,
        None if DB::CAN_STALL => return,
        None => reset::<DB>(&mut connection, &marks).await,
    };
    if matches!(result, Ok(true)) {
        connection.return_to_pool().await;
    }
}

/// Whether the connection is now fit for the pool.
async fn reset<DB: Backend>(connection: &mut DB::Connection, marks: &Marks) -> sqlx::Result<bool> {
    match DB::inspect(connection).await? {
        Found::OutOfStep => return Ok(false),
        Found::Transaction | Found::FailedTransaction => {
            drop(DB::on_connection(connection).execute(DB::ROLLBACK).await?)
        }
        Found::NoTransaction => {}
    }
    if marks.has_hidden_levels
        && DB::TransactionManager::get_transaction_depth(connection) > OUTERMOST
    {
        DB::on_connection(connection).execute("BEGIN").await?;
        levels::lower::<DB>(connection).await?;
    }
    if connection.is_in_transaction() {
        DB::TransactionManager::rollback(connection).await?;
    }
    if marks.forbids_commits {
        DB::forbid_commits(connection, false).await?;
    }
    if marks.has_stale_statements {
        DB::forget_statements(connection).await?;
    }
    Ok(!connection.is_in_transaction())
}

const HELD: &str = "a lease has its connection until it ends";

impl<DB: Database> Deref for Lease<DB> {
    type Target = DB::Connection;

    fn deref(&self) -> &DB::Connection {
        self.connection.as_ref().expect(HELD)
    }
}

impl<DB: Database> DerefMut for Lease<DB> {
    fn deref_mut(&mut self) -> &mut DB::Connection {
        self.connection.as_mut().expect(HELD)
    }
}
