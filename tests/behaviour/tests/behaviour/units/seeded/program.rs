//! Runs a tree on a blueprint with two kinds of unit, over a database in memory.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use entrait::units::OnCommit;
use entrait::*;

use super::tree::{Fault, Kind, Node, Outcome, Record, Statement};

struct Atomic;
struct Audit;
pub struct Failed;

#[derive(Clone)]
struct Db {
    fault: Option<Fault>,
    record: Arc<Mutex<Record>>,
}

impl Db {
    /// A cancellation is the one await that is ever pending.
    async fn step(&self) -> Result<(), Failed> {
        let outcome = self.record.lock().unwrap().step(self.fault);
        match outcome {
            Outcome::Done => Ok(()),
            Outcome::Failed => Err(Failed),
            Outcome::Panicked => resume_unwind(Box::new("a seeded panic")),
            Outcome::Cancelled => std::future::pending().await,
        }
    }
}

type Rows = Arc<Mutex<Vec<u32>>>;

struct Tx<const IS_AUDIT: bool> {
    db: Db,
    rows: Rows,
    outer: Option<Rows>,
}

impl<const IS_AUDIT: bool> Tx<IS_AUDIT> {
    async fn open(db: &Db, outer: Option<&Self>) -> Result<Self, Failed> {
        db.step().await?;
        Ok(Self { db: db.clone(), rows: Rows::default(), outer: outer.map(|it| it.rows.clone()) })
    }

    async fn commit(self) -> Result<(), Failed> {
        self.db.step().await?;
        let rows = self.rows.lock().unwrap().clone();
        match &self.outer {
            Some(outer) => outer.lock().unwrap().extend(rows),
            None => self.db.record.lock().unwrap().stored.extend(rows),
        }
        Ok(())
    }

    fn abort(self) {
        self.db.record.lock().unwrap().aborts += 1;
    }
}

#[entrait(port, associated_future)]
trait Table {
    async fn write(&self, row: u32) -> Result<(), Failed>;
}

impl<const IS_AUDIT: bool> Table for Tx<IS_AUDIT> {
    async fn write(&self, row: u32) -> Result<(), Failed> {
        self.db.step().await?;
        self.rows.lock().unwrap().push(row);
        Ok(())
    }
}

// The second unit has a value that does not nest, and an abort that does not await.
#[entrait_blueprint(
    app(App, inputs(Db)),
    scope(InTx, unit = Atomic, builds(Tx<false>), error = Failed, on_commit),
    scope(InAudit, unit = Audit, builds(Tx<true>, u8), error = Failed, on_commit),
)]
mod wiring {
    use super::*;

    #[scoped(provides(Table))]
    async fn begin(db: &Db) -> Result<Tx<false>, Failed> {
        Tx::open(db, None).await
    }

    #[nest]
    async fn savepoint(outer: &Tx<false>, db: &Db) -> Result<Tx<false>, Failed> {
        Tx::open(db, Some(outer)).await
    }

    #[finish]
    async fn commit(tx: Tx<false>) -> Result<(), Failed> {
        tx.commit().await
    }

    #[abort]
    async fn roll_back(tx: Tx<false>) {
        tx.abort();
    }

    #[scoped]
    fn number() -> u8 {
        0
    }

    #[scoped(provides(Table))]
    async fn begin_audit(db: &Db) -> Result<Tx<true>, Failed> {
        Tx::open(db, None).await
    }

    #[nest]
    async fn audit_savepoint(outer: &Tx<true>, db: &Db) -> Result<Tx<true>, Failed> {
        Tx::open(db, Some(outer)).await
    }

    #[finish]
    async fn commit_audit(tx: Tx<true>) -> Result<(), Failed> {
        tx.commit().await
    }

    #[abort]
    fn roll_back_audit(tx: Tx<true>) {
        tx.abort();
    }
}

/// Polls once, and drops a future that is pending.
fn outcome(future: impl Future<Output = Result<(), Failed>> + Send) -> Outcome {
    let mut future = Box::pin(future);
    let poll = || future.as_mut().poll(&mut Context::from_waker(Waker::noop()));
    match catch_unwind(AssertUnwindSafe(poll)) {
        Ok(Poll::Ready(Ok(()))) => Outcome::Done,
        Ok(Poll::Ready(Err(Failed))) => Outcome::Failed,
        Ok(Poll::Pending) => Outcome::Cancelled,
        Err(_) => Outcome::Panicked,
    }
}

fn once(_: &Failed, failed: u32) -> bool {
    failed == 1
}

/// Defines the functions for one depth of a tree, since a unit's function cannot call itself.
macro_rules! depth {
    ($name:ident calls $next:ident) => {
        mod $name {
            use super::*;

            #[entrait(alias)]
            trait Needs: Table + OnCommit + ParamRef<Db> + $next::Call + Sync {}

            async fn body(deps: &impl Needs, node: &Node) -> Result<(), Failed> {
                for statement in &node.body {
                    match statement {
                        Statement::Write(row) => deps.write(*row).await?,
                        Statement::OnCommit(id) => deps.on_commit(action(deps.param_ref(), *id)),
                        Statement::Call(inner) => deps.call(inner).await?,
                        Statement::Try(inner) => _ = outcome(deps.call(inner)),
                    }
                }
                if node.refuses { Err(Failed) } else { Ok(()) }
            }

            #[entrait(pub InAtomic, within = Atomic, retry = once)]
            async fn in_atomic(deps: &impl Needs, node: &Node) -> Result<(), Failed> {
                body(deps, node).await
            }

            #[entrait(pub Audited, within = Audit)]
            async fn audited(deps: &impl Needs, node: &Node) -> Result<(), Failed> {
                body(deps, node).await
            }

            #[entrait(pub Call)]
            async fn call(deps: &(impl InAtomic + Audited), node: &Node) -> Result<(), Failed> {
                match node.kind {
                    Kind::Atomic => deps.in_atomic(node).await,
                    Kind::Audit => deps.audited(node).await,
                }
            }
        }
    };
}

depth!(first calls second);
depth!(second calls third);
depth!(third calls fourth);
depth!(fourth calls too_deep);

mod too_deep {
    use super::*;

    #[entrait(pub Call, no_deps)]
    async fn call(node: &Node) -> Result<(), Failed> {
        panic!("no tree is this deep: {node:?}")
    }
}

fn action(db: &Db, id: u32) -> impl FnOnce() + Send + use<> {
    let record = db.record.clone();
    move || {
        let mut record = record.lock().unwrap();
        let stored = record.stored.len();
        record.actions.push((id, stored));
    }
}

pub fn run(tree: &Node, fault: Option<Fault>) -> Record {
    let record = Arc::new(Mutex::new(Record::BLANK));
    let app = App::build(Db { fault, record: record.clone() });
    let outcome = outcome(first::Call::call(&app, tree));
    drop(app);
    let record = Arc::into_inner(record).expect("no transaction or action is left over");
    Record { outcome, ..record.into_inner().unwrap() }
}
