//! Nothing is half done: a unit's writes are kept only if the function and the commit both succeed.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use entrait::*;

struct Atomic;

#[derive(Debug, PartialEq)]
enum Error {
    Refused,
    Storage(&'static str),
}

struct DbError(&'static str);

impl From<DbError> for Error {
    fn from(error: DbError) -> Self {
        Self::Storage(error.0)
    }
}

#[entrait(port, associated_future)]
trait Rows {
    async fn write(&self, row: &'static str);
}

#[entrait(Save, within = Atomic)]
async fn save(deps: &impl Rows, row: &'static str) -> Result<usize, Error> {
    deps.write("header").await;
    assert_ne!(row, "panics");
    deps.write(row).await;
    if row == "refused" { Err(Error::Refused) } else { Ok(row.len()) }
}

#[entrait(SavePair, within = Atomic)]
async fn save_pair(
    deps: &impl Save,
    first: &'static str,
    second: &'static str,
) -> Result<usize, Error> {
    Ok(deps.save(first).await? + deps.save(second).await?)
}

#[derive(Default)]
struct Tables {
    rows: Vec<&'static str>,
    begun: u8,
    committed: u8,
    is_down: bool,
}

type Db = Arc<Mutex<Tables>>;

struct Tx(Db, Mutex<Vec<&'static str>>);

impl Rows for Tx {
    async fn write(&self, row: &'static str) {
        pause().await;
        self.1.lock().unwrap().push(row);
    }
}

/// Is pending once.
async fn pause() {
    let mut is_due = false;
    std::future::poll_fn(|_| {
        if std::mem::replace(&mut is_due, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

#[entrait_blueprint(app(App, inputs(Db)), scope(InTx, unit = Atomic, builds(Tx), error = DbError))]
mod wiring {
    use super::*;

    #[scoped(provides(Rows))]
    async fn begin(db: &Db) -> Result<Tx, DbError> {
        pause().await;
        let mut tables = db.lock().unwrap();
        tables.begun += 1;
        if tables.is_down { Err(DbError("down")) } else { Ok(Tx(db.clone(), Mutex::default())) }
    }

    #[finish]
    async fn commit(tx: Tx) -> Result<(), DbError> {
        pause().await;
        let mut tables = tx.0.lock().unwrap();
        let rows = tx.1.into_inner().unwrap();
        if rows.contains(&"conflict") {
            return Err(DbError("conflict"));
        }
        tables.rows.extend(rows);
        tables.committed += 1;
        Ok(())
    }
}

assert_wired!(App: Save, SavePair);

/// Polls at most `polls` times, and then drops the future.
fn drive<T>(polls: usize, future: impl Future<Output = T> + Send) -> Option<T> {
    let mut future = pin!(future);
    (0..polls).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => Some(value),
        Poll::Pending => None,
    })
}

/// Also checks that no transaction is left open.
fn rows(db: &Db) -> Vec<&'static str> {
    assert_eq!(Arc::strong_count(db), 2, "the test and the app");
    db.lock().unwrap().rows.clone()
}

#[test]
fn an_error_or_a_failing_commit_or_begin_leaves_nothing() {
    let db = Db::default();
    let app = App::build(db.clone());
    assert_eq!(drive(9, app.save("refused")), Some(Err(Error::Refused)));
    assert_eq!(drive(9, app.save("conflict")), Some(Err(Error::Storage("conflict"))));
    assert_eq!(drive(9, app.save_pair("first", "refused")), Some(Err(Error::Refused)));
    db.lock().unwrap().is_down = true;
    assert_eq!(drive(9, app.save("panics")), Some(Err(Error::Storage("down"))));
    assert_eq!(rows(&db), [""; 0]);
}

#[test]
fn a_panic_leaves_nothing() {
    let db = Db::default();
    let app = App::build(db.clone());
    assert!(catch_unwind(AssertUnwindSafe(|| drive(9, app.save_pair("first", "panics")))).is_err());
    assert_eq!(rows(&db), [""; 0]);
}

#[test]
fn cancellation_at_any_await_leaves_nothing_and_an_inner_unit_commits_once() {
    let db = Db::default();
    let app = App::build(db.clone());
    // One pause to begin, four to write and one to commit.
    for polls in 0..=6 {
        assert_eq!(drive(polls, app.save_pair("a", "bc")), None);
        assert_eq!(rows(&db), [""; 0], "after {polls} polls");
    }
    *db.lock().unwrap() = Tables::default();
    assert_eq!(drive(7, app.save_pair("a", "bc")), Some(Ok(3)));
    assert_eq!(rows(&db), ["header", "a", "header", "bc"]);
    let tables = db.lock().unwrap();
    assert_eq!((tables.begun, tables.committed), (1, 1));
}

#[test]
fn a_scope_that_holds_the_transaction_is_joined_and_left_to_its_owner() {
    let db = Db::default();
    let app = App::build(db.clone());
    let Some(Ok(scope)) = drive(9, InTx::enter(&app)) else { panic!("it begins") };
    assert_eq!(drive(9, scope.save("a")), Some(Ok(1)));
    assert_eq!(db.lock().unwrap().committed, 0);
    assert!(matches!(drive(9, InTx::finish(scope)), Some(Ok(()))));
    assert_eq!(rows(&db), ["header", "a"]);
}
