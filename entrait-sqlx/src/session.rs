//! One transaction on one connection, and what is known of its state on the server.
//!
//! While every statement succeeds and nothing nests, it sends nothing of its own.

use std::sync::Arc;

use sqlx::{AssertSqlSafe, Database, Executor, Transaction};

use crate::backend::Backend;
use crate::backend::sealed::Verdict;
use crate::error::Refusal;
use crate::savepoints::{Level, Savepoints, Undo};

pub(crate) struct Session<DB: Database> {
    /// `None` once the outermost transaction has ended.
    transaction: Option<Transaction<'static, DB>>,
    savepoints: Savepoints,
    health: Health,
}

enum Health {
    Sound,
    /// A statement failed, or its end was not seen. The refusal is for the case that the server has
    /// given up, if the statement's error is known.
    Doubtful(Option<Refusal>),
    /// The server has given up. Rolling back to a savepoint may mend that.
    GivenUp(Refusal),
    /// Nothing can.
    Lost(Refusal),
}

impl<DB: Database> Session<DB> {
    pub fn new(transaction: Transaction<'static, DB>) -> Self {
        Self {
            transaction: Some(transaction),
            savepoints: Savepoints::default(),
            health: Health::Sound,
        }
    }

    pub fn connection(&self) -> Option<&DB::Connection> {
        self.transaction.as_deref()
    }

    pub fn connection_mut(&mut self) -> Option<&mut DB::Connection> {
        self.transaction.as_deref_mut()
    }

    pub fn take(&mut self) -> Result<Transaction<'static, DB>, Refusal> {
        self.transaction.take().ok_or_else(Refusal::ended)
    }

    /// Notes how the statement that [`Self::admit`] let in has ended.
    pub fn note_end<T>(&mut self, result: sqlx::Result<T>) -> sqlx::Result<T> {
        self.health = match &result {
            Ok(_) => Health::Sound,
            Err(error) => Health::Doubtful(Some(Refusal::given_up(Some(error)))),
        };
        result
    }
}

impl<DB: Backend> Session<DB> {
    /// Lets one statement of `level` in. Until [`Self::note_end`], the transaction is in doubt.
    pub async fn admit(&mut self, level: Option<&Level>) -> Result<&mut DB::Connection, Refusal> {
        self.settle(level).await?;
        if let Some(name) = self.savepoints.take_kept() {
            self.control(format!("RELEASE SAVEPOINT {name}")).await?;
        }
        self.savepoints.note_work(level);
        self.health = Health::Doubtful(None);
        self.connection_mut().ok_or_else(Refusal::ended)
    }

    /// Makes the savepoint of `inner`, which is nested in `level`.
    pub async fn nest(&mut self, level: Option<&Level>, inner: Arc<Level>) -> sqlx::Result<()> {
        let statement = AssertSqlSafe(format!("SAVEPOINT {}", inner.name()));
        let result = DB::on_connection(self.admit(level).await?).execute(statement).await;
        self.note_end(result)?;
        self.savepoints.push(inner);
        Ok(())
    }

    /// Checks that all the work of `level` can be kept.
    pub async fn check_complete(&mut self, level: Option<&Level>) -> Result<(), Refusal> {
        self.settle(level).await?;
        if self.savepoints.has_open_inside(level) { Err(Refusal::inner_is_open()) } else { Ok(()) }
    }

    /// Undoes what was dropped, and checks that `level` can go on.
    async fn settle(&mut self, level: Option<&Level>) -> Result<(), Refusal> {
        self.undo_dropped().await?;
        match &self.health {
            Health::GivenUp(refusal) => Err(refusal.clone()),
            _ if level.is_some_and(|it| !self.savepoints.has(it)) => Err(Refusal::ended()),
            _ => Ok(()),
        }
    }

    pub async fn undo_dropped(&mut self) -> Result<(), Refusal> {
        self.resolve_doubt().await?;
        if let Health::Lost(refusal) = &self.health {
            return Err(refusal.clone());
        }
        // A level may be dropped while an earlier one is being undone.
        while let Some(undo) = self.savepoints.take_dropped() {
            let Undo::RollBackTo(name) = undo else {
                return Err(self.lose(Refusal::side_by_side()));
            };
            self.control(format!("ROLLBACK TO SAVEPOINT {name}; RELEASE SAVEPOINT {name}")).await?;
        }
        Ok(())
    }

    /// Asking also takes in an error that an abandoned stream has left unread.
    pub async fn resolve_doubt(&mut self) -> Result<(), Refusal> {
        let connection = self.transaction.as_deref_mut().ok_or_else(Refusal::ended)?;
        let Health::Doubtful(known) = &mut self.health else { return Ok(()) };
        self.health = match DB::is_alive(connection).await {
            Verdict::Alive => Health::Sound,
            Verdict::GivenUp(answer) => {
                Health::GivenUp(known.take().unwrap_or_else(|| Refusal::given_up(answer.as_ref())))
            }
        };
        Ok(())
    }

    /// Runs a statement on savepoints. If that fails, they are no longer where we think.
    async fn control(&mut self, statement: String) -> Result<(), Refusal> {
        let connection = self.connection_mut().ok_or_else(Refusal::ended)?;
        let result = DB::on_connection(connection).execute(AssertSqlSafe(statement)).await;
        match (result, &self.health) {
            (Ok(_), _) => {
                self.health = Health::Sound;
                Ok(())
            }
            (Err(_), Health::GivenUp(first)) => Err(self.lose(first.clone())),
            (Err(error), _) => Err(self.lose(Refusal::given_up(Some(&error)))),
        }
    }

    fn lose(&mut self, refusal: Refusal) -> Refusal {
        self.health = Health::Lost(refusal.clone());
        refusal
    }
}
