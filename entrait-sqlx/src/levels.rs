//! Levels that only sqlx believes in.
//!
//! sqlx names a savepoint after its depth, keeps it after rolling back to it, and follows a
//! cancelled `commit` with a rollback, which then finds the earlier savepoint of that name. A
//! `begin` that fails also rolls back one level too many. So we raise sqlx's depth, and leave no
//! savepoint behind: names are then new, and a stray rollback is an error that fails the transaction.

use sqlx::{AssertSqlSafe, Executor};
use sqlx_core::transaction::{
    TransactionManager, begin_ansi_transaction_sql, commit_ansi_transaction_sql,
};

use crate::backend::Backend;

/// sqlx's depth for the transaction itself.
pub(crate) const OUTERMOST: usize = 1;
/// Few enough rollbacks that their answers fit into the socket while nobody reads.
const BATCH: usize = 32;

/// Raises the depth to `target`. If it fails or is cancelled, the depth stays below that.
pub(crate) async fn raise<DB: Backend>(
    connection: &mut DB::Connection,
    target: usize,
) -> sqlx::Result<()> {
    let depth = DB::TransactionManager::get_transaction_depth(connection);
    for _ in depth..target {
        DB::TransactionManager::begin(connection, None).await?;
    }
    let release = commit_ansi_transaction_sql(depth + 1);
    DB::on_connection(connection).execute(release).await.map(drop)
}

/// Brings the depth back to that of the transaction, whose work stays.
pub(crate) async fn lower<DB: Backend>(connection: &mut DB::Connection) -> sqlx::Result<()> {
    loop {
        let depth = DB::TransactionManager::get_transaction_depth(connection);
        if depth <= OUTERMOST {
            return Ok(());
        }
        let target = depth.saturating_sub(BATCH).max(OUTERMOST);
        // Only a rollback lowers the depth without a round trip, so each gets an empty savepoint.
        let savepoints = (target..depth).map(begin_ansi_transaction_sql);
        let script: String = savepoints.map(|it| it.as_str().to_owned() + ";").collect();
        DB::on_connection(connection).execute(AssertSqlSafe(script)).await?;
        for _ in target..depth {
            DB::TransactionManager::start_rollback(connection);
        }
        let release = commit_ansi_transaction_sql(target + 1);
        DB::on_connection(connection).execute(release).await?;
    }
}
