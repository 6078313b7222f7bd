//! One transaction on one connection, and what is known of its state on the server.
//!
//! While every statement succeeds and nothing nests, it sends nothing of its own.

use std::sync::Arc;

use futures_channel::oneshot;
use sqlx::{AssertSqlSafe, Database, Executor, Pool, SqlStr, Transaction};
use sqlx_core::rt::timeout;

use crate::backend::Backend;
use crate::backend::sealed::Verdict;
use crate::error::{Refusal, is_answered};
use crate::health::Health;
use crate::lease::Lease;
use crate::lending::Lending;
use crate::loan::Lender;
use crate::savepoints::{Level, Savepoints, Undo};
use crate::script::Script;
use crate::watch::{PATIENCE, Watch};

pub(crate) struct Session<DB: Database> {
    /// `None` during a loan, and once the outermost transaction has ended.
    lease: Option<Lease<DB>>,
    pool: Pool<DB>,
    lender: Option<Lender<DB>>,
    loan: Option<oneshot::Receiver<Lease<DB>>>,
    savepoints: Savepoints,
    health: Health,
    snapshot: Snapshot,
    lending: Lending,
}

/// A query of ours must not take the transaction's one snapshot before the user has their locks.
#[derive(PartialEq)]
enum Snapshot {
    NotAskedFor,
    Due,
    /// The raw connection was handed out before any query that we saw.
    Unknown,
    Taken,
}

impl<DB: Database> Session<DB> {
    pub fn connection(&self) -> Option<&DB::Connection> {
        self.lease.as_deref()
    }

    pub fn lease(&mut self) -> Result<&mut Lease<DB>, Refusal> {
        self.lease.as_mut().ok_or_else(Refusal::ended)
    }

    /// Ends the session.
    pub fn take(&mut self) -> Result<Lease<DB>, Refusal> {
        self.loan = None;
        self.lease.take().ok_or_else(Refusal::ended)
    }

    /// Only a connection whose state is known goes back to the pool unchecked.
    fn set_health(&mut self, health: Health) {
        if let Some(lease) = &mut self.lease {
            lease.marks.is_suspect =
                matches!(health, Health::Doubtful(None) | Health::Lent | Health::Lost(_));
        }
        self.health = health;
    }

    fn lose(&mut self, refusal: Refusal) -> Refusal {
        self.set_health(Health::Lost(refusal.clone()));
        refusal
    }
}

impl<DB: Backend> Session<DB> {
    pub async fn begin(pool: &Pool<DB>, statement: Option<SqlStr>) -> sqlx::Result<Self> {
        let script = statement.as_ref().map(|it| DB::read(it.as_str()));
        let mut session = Self {
            lease: Some(Lease::begin(pool, statement).await?),
            pool: pool.clone(),
            lender: None,
            loan: None,
            savepoints: Savepoints::default(),
            health: Health::Sound,
            snapshot: Snapshot::NotAskedFor,
            lending: Lending::default(),
        };
        session.note_snapshot(script.unwrap_or_default());
        Ok(session)
    }

    /// Lets one statement of `level` in. Until [`Self::note_end`], the transaction is in doubt.
    pub async fn admit(
        &mut self,
        level: Option<Arc<Level>>,
        script: Script,
    ) -> Result<(&mut DB::Connection, &Watch), Refusal> {
        self.settle(level.as_deref()).await?;
        if let Some(name) = self.savepoints.take_kept() {
            self.control(format!("RELEASE SAVEPOINT {name}")).await?;
        }
        self.savepoints.note_work(level.as_deref());
        if let Some(refusal) = Refusal::of_script_in_transaction(script) {
            // The work would not be what its author meant, even if they ignore the error.
            self.set_health(Health::GivenUp(refusal.clone()));
            return Err(refusal);
        }
        self.set_health(Health::Doubtful(None));
        self.note_snapshot(script);
        if level.is_some() && self.wants_stopper() {
            let result = Box::pin(self.get_stopper(String::new())).await;
            result.map_err(|error| self.lose(Refusal::given_up(Some(&error))))?;
        }
        let (connection, marks) = self.lease()?.parts();
        marks.watch.level = level;
        marks.watch.stopping_undoes_all = script.writes && DB::STOPPED_WRITE_UNDOES_ALL;
        Ok((connection, &marks.watch))
    }

    /// Notes how the statement that [`Self::admit`] let in has ended. `None` if it has not.
    pub fn note_end<T>(&mut self, result: Option<sqlx::Result<T>>) -> sqlx::Result<T> {
        let result = result.ok_or_else(|| self.lose(Refusal::still_running()))?;
        match &result {
            Ok(_) => self.set_health(Health::Sound),
            // Such as too few arguments, after which sqlx waits for an answer that never comes.
            Err(error) if DB::LOSES_STEP && !is_answered(&result) => {
                self.lose(Refusal::given_up(Some(error)));
            }
            Err(error) => {
                self.lease()?.marks.has_stale_statements |= DB::is_stale(error);
                self.set_health(Health::Doubtful(Some(Refusal::given_up(Some(error)))));
            }
        }
        result
    }

    /// Makes the savepoint of `inner`, which is nested in `level`.
    pub async fn nest(&mut self, level: Option<Arc<Level>>, inner: Arc<Level>) -> sqlx::Result<()> {
        let statement = format!("SAVEPOINT {}", inner.name());
        self.admit(level, Script::default()).await?;
        let result = if self.wants_stopper() {
            self.get_stopper(statement).await
        } else {
            DB::on_connection(self.lease()?).execute(AssertSqlSafe(statement)).await.map(drop)
        };
        self.note_end(Some(result))?;
        self.savepoints.push(inner);
        Ok(())
    }

    /// Readies the connection for code that we do not see.
    pub async fn lend(&mut self, level: Option<Arc<Level>>) -> sqlx::Result<()> {
        if self.snapshot != Snapshot::Taken {
            self.snapshot = Snapshot::Unknown;
        }
        let script = Script { is_query: false, ..Script::unknown() };
        self.admit(level, script).await?;
        self.set_health(Health::Lent);
        let lease = self.lease.as_mut().ok_or_else(Refusal::ended)?;
        // Getting a stopper is a query too.
        let may_query = self.snapshot == Snapshot::Taken || lease.marks.watch.stopper.is_some();
        self.lending.start(lease, may_query).await
    }

    /// Readies the connection that is lent for a savepoint of sqlx's.
    pub async fn renew_savepoint_name(&mut self) -> sqlx::Result<()> {
        let lease = self.lease.as_mut().ok_or_else(Refusal::ended)?;
        self.lending.renew_name(lease).await
    }

    /// The same, for code that needs an `sqlx::Transaction`.
    pub async fn lend_as_transaction(
        &mut self,
        level: Option<Arc<Level>>,
    ) -> sqlx::Result<Transaction<'static, DB>> {
        self.lend(level).await?;
        let lender = self.lender.get_or_insert_with(|| Lender::new(&self.pool));
        let mut stand_in = lender.stand_in().await?;
        let lease = self.lease.take().ok_or_else(Refusal::ended)?;
        self.loan = Some(lender.lend(lease, &mut stand_in));
        Transaction::begin(stand_in, None).await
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
        if matches!(self.health, Health::Doubtful(_) | Health::Lent) {
            // Boxed, since it is rare and would make every statement's future larger.
            Box::pin(self.ask_server()).await?;
        }
        self.lease().map(drop)
    }

    async fn ask_server(&mut self) -> Result<(), Refusal> {
        if let Some(loan) = &mut self.loan {
            // The connection comes back through a task, so a loan that has ended looks like one
            // that has not.
            self.lease = timeout(PATIENCE, loan).await.map_err(|_| Refusal::lent())?.ok();
            self.loan = None;
        }
        let lease = self.lease.as_mut().ok_or_else(Refusal::ended)?;
        let watch = lease.marks.watch.clone();
        let health = if let Health::Doubtful(known) = &self.health {
            watch.over(probe(lease, known.clone())).await
        } else if DB::CAN_STALL && !watch.is_unwanted() {
            timeout(PATIENCE, watch.over(self.lending.end(lease))).await.ok().flatten()
        } else {
            watch.over(self.lending.end(lease)).await
        };
        self.set_health(health.unwrap_or_else(|| Health::Lost(Refusal::still_running())));
        Ok(())
    }

    /// Runs a statement on savepoints. If that fails, they are no longer where we think.
    async fn control(&mut self, statement: String) -> Result<(), Refusal> {
        let result = DB::on_connection(self.lease()?).execute(AssertSqlSafe(statement)).await;
        match (result, &self.health) {
            (Ok(_), _) => {
                self.set_health(Health::Sound);
                Ok(())
            }
            (Err(_), Health::GivenUp(first)) => Err(self.lose(first.clone())),
            (Err(error), _) => Err(self.lose(Refusal::given_up(Some(&error)))),
        }
    }

    fn note_snapshot(&mut self, script: Script) {
        if script.is_query {
            self.snapshot = Snapshot::Taken;
        } else if script.asks_for_snapshot && self.snapshot == Snapshot::NotAskedFor {
            self.snapshot = Snapshot::Due;
        }
    }

    fn wants_stopper(&self) -> bool {
        let has_none = self.lease.as_ref().is_some_and(|it| it.marks.watch.stopper.is_none());
        has_none && self.snapshot != Snapshot::Due
    }

    async fn get_stopper(&mut self, statement: String) -> sqlx::Result<()> {
        let lease = self.lease.as_mut().ok_or_else(Refusal::ended)?;
        lease.marks.watch.stopper = Some(DB::stopper(lease, &self.pool, statement).await?);
        Ok(())
    }
}

/// The health after a statement of ours that did not succeed.
async fn probe<DB: Backend>(lease: &mut Lease<DB>, known: Option<Refusal>) -> Health {
    match DB::is_alive(lease).await {
        Verdict::Alive => Health::Sound,
        Verdict::GivenUp(answer) => {
            Health::GivenUp(known.unwrap_or_else(|| Refusal::given_up(answer.as_ref())))
        }
    }
}
