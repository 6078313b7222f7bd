//! Readies a transaction's connection for code that we do not see, and checks it afterwards.
//!
//! A `begin` that fails or is cancelled rolls back one level too many, so that code never runs at
//! the depth of the transaction. On SQLite it runs on a savepoint, which also shows afterwards that
//! the transaction is still the same. PostgreSQL has statements that cannot run on one, so it gets
//! [`levels`] and a mark. So does MySQL, where no hook can forbid a commit.

use sqlx_core::transaction::TransactionManager;

use crate::backend::Backend;
use crate::backend::sealed::Found;
use crate::error::Refusal;
use crate::health::Health;
use crate::lease::Lease;
use crate::levels::{self, OUTERMOST};

/// How many `begin`s in a row may fail before sqlx ends the transaction. Each level costs a round
/// trip, once in a transaction.
const SPARE_LEVELS: usize = 4;

#[derive(Default)]
pub(crate) struct Lending {
    /// The depth at which the connection must come back.
    depth: usize,
    /// When the transaction began, by the server's clock.
    began: Option<String>,
}

impl Lending {
    /// `may_query` if the transaction has its snapshot already.
    pub async fn start<DB: Backend>(
        &mut self,
        lease: &mut Lease<DB>,
        may_query: bool,
    ) -> sqlx::Result<()> {
        lease.marks.forbids_commits = true;
        DB::forbid_commits(lease, true).await?;
        if !DB::HIDES_LEVELS {
            self.depth = OUTERMOST + 1;
            return DB::TransactionManager::begin(lease, None).await;
        }
        self.depth = (self.depth + 1).max(OUTERMOST + SPARE_LEVELS);
        lease.marks.has_hidden_levels = true;
        levels::raise::<DB>(lease, self.depth).await?;
        lease.marks.has_lasting_mark = DB::MARK_OUTLASTS_TRANSACTION;
        let asks_time = may_query && self.began.is_none();
        if let Some(began) = DB::mark(lease, asks_time).await? {
            self.began = Some(began);
        }
        Ok(())
    }

    /// Gives the next savepoint a name that no earlier one has.
    pub async fn renew_name<DB: Backend>(&mut self, lease: &mut Lease<DB>) -> sqlx::Result<()> {
        // Above our depth, a savepoint was leaked, and `end` refuses the transaction.
        if !DB::HIDES_LEVELS || lease.depth() > self.depth {
            return Ok(());
        }
        if lease.depth() < self.depth {
            return Err(Refusal::begin_failed().into());
        }
        // First, so that `end` sees a failure or a cancellation.
        self.depth += 1;
        levels::raise::<DB>(lease, self.depth).await
    }

    pub async fn end<DB: Backend>(&self, lease: &mut Lease<DB>) -> Health {
        let found = async {
            DB::forbid_commits(lease, false).await?;
            lease.marks.forbids_commits = false;
            DB::recognise(lease, self.began.as_deref()).await
        };
        let found = found.await;
        let depth = lease.depth();
        match found {
            Err(error) => Health::Lost(Refusal::given_up(Some(&error))),
            Ok(Found::OutOfStep) => Health::Lost(Refusal::out_of_step()),
            Ok(Found::NoTransaction) => Health::Lost(Refusal::ended_while_lent()),
            Ok(_) if depth < OUTERMOST || depth > self.depth => {
                Health::Lost(Refusal::ended_while_lent())
            }
            Ok(_) if depth < self.depth => Health::GivenUp(Refusal::begin_failed()),
            Ok(Found::FailedTransaction) => Health::GivenUp(Refusal::failed_while_lent()),
            Ok(Found::Transaction) if DB::HIDES_LEVELS => Health::Sound,
            Ok(Found::Transaction) => release_savepoint(lease).await,
        }
    }
}

async fn release_savepoint<DB: Backend>(lease: &mut Lease<DB>) -> Health {
    if DB::TransactionManager::commit(lease).await.is_ok() {
        Health::Sound
    } else if DB::TransactionManager::rollback(lease).await.is_ok() {
        Health::GivenUp(Refusal::failed_while_lent())
    } else {
        Health::Lost(Refusal::ended_while_lent())
    }
}
