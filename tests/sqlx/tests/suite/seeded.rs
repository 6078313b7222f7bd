//! Random units of work, whose rows are compared with a model in memory.
//!
//! `ENTRAIT_SQL_SEED` is the first seed. With `ENTRAIT_SQL_SECONDS` it runs for that long, and
//! `--nocapture` shows the counts. A seed fixes the program, but not where a cancellation hits.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use entrait_sqlx::{Sql, Tx};
use fastrand::Rng;
use futures_util::StreamExt;
use futures_util::future::{BoxFuture, FutureExt};
use sqlx::{Acquire, AssertSqlSafe, Connection, Database, Executor, SqlSafeStr};

use super::cancelling::Cut;
use super::{
    INSERT, IS_MYSQL, app, assert_outside_a_transaction, either, has_returning, insert, items, pool,
};
use crate::{Db, FATAL};

const SEEDS: u64 = 300;

#[derive(Debug)]
enum Action {
    Insert,
    InsertReturning,
    CancelledScript(Cut),
    SideBySide,
    Read,
    DroppedStream,
    /// Its error is ignored.
    Failing(&'static str),
    Acquired {
        commits: bool,
    },
    Raw(Vec<RawAction>),
    Nest(Unit),
}

#[derive(Debug)]
enum RawAction {
    Insert,
    Fatal,
    Begin {
        commits: bool,
    },
    CancelledBegin(Cut),
    /// Half an exchange with the server.
    Abandon(u8),
}

#[derive(Debug)]
struct Unit {
    actions: Vec<Action>,
    end: End,
    cut: Option<Cut>,
}

#[derive(Debug, PartialEq)]
enum End {
    Commit,
    Rollback,
    Drop,
}

fn cut(rng: &mut Rng, awaits: usize) -> Cut {
    Cut { awaits: rng.usize(..awaits), is_late: rng.bool() }
}

fn unit(rng: &mut Rng, depth: u8) -> Unit {
    let actions = (0..rng.u8(1..6)).map(|_| action(rng, depth)).collect();
    let end = match rng.u8(..8) {
        0 => End::Rollback,
        1 => End::Drop,
        _ => End::Commit,
    };
    Unit { actions, end, cut: (rng.u8(..4) == 0).then(|| cut(rng, 16)) }
}

fn action(rng: &mut Rng, depth: u8) -> Action {
    const FAILING: [&str; 4] = [FATAL, "SELECT * FROM missing", "SELECT 1; COMMIT", "ROLLBACK"];
    match rng.u8(..20) {
        0..2 => Action::InsertReturning,
        2 => Action::CancelledScript(cut(rng, 2)),
        3 => Action::SideBySide,
        4 => Action::Read,
        5 => Action::DroppedStream,
        6 => Action::Failing(FAILING[rng.usize(..FAILING.len())]),
        7 => Action::Acquired { commits: rng.bool() },
        8..11 => {
            let mut actions: Vec<_> = (0..rng.u8(1..4)).map(|_| raw_action(rng)).collect();
            actions.extend((rng.u8(..10) == 0).then(|| RawAction::Abandon(rng.u8(..3))));
            Action::Raw(actions)
        }
        11..16 if depth < 3 => Action::Nest(unit(rng, depth + 1)),
        _ => Action::Insert,
    }
}

fn raw_action(rng: &mut Rng) -> RawAction {
    match rng.u8(..12) {
        0 => RawAction::Fatal,
        1 => RawAction::CancelledBegin(cut(rng, 2)),
        2..5 => RawAction::Begin { commits: rng.bool() },
        _ => RawAction::Insert,
    }
}

/// What has happened in the levels that were not undone.
enum Event {
    Stored(i64),
    /// Both rows or neither.
    MayBeStored([i64; 2]),
    /// The commit may now fail.
    Harm,
}

#[derive(Default)]
struct Model {
    events: Vec<Event>,
    /// Harm that no savepoint undoes.
    may_be_lost: bool,
    last_id: i64,
    has_returning: bool,
    counts: BTreeMap<&'static str, u64>,
}

impl Model {
    fn id(&mut self) -> i64 {
        self.last_id += 1;
        self.last_id
    }

    fn count(&mut self, what: &'static str) {
        *self.counts.entry(what).or_default() += 1;
    }

    /// Only harm excuses an error.
    fn check<T>(&self, result: sqlx::Result<T>) -> Option<T> {
        let is_harmed = self.may_be_lost || self.events.iter().any(|it| matches!(it, Event::Harm));
        result.inspect_err(|error| assert!(is_harmed, "no reason for: {error}")).ok()
    }

    fn note<T>(&mut self, id: i64, result: sqlx::Result<T>) {
        if self.check(result).is_some() {
            self.events.push(Event::Stored(id));
        }
    }

    /// The rows that must be there, given those that are.
    fn expected(&self, rows: &[i64]) -> Vec<i64> {
        let ids = self.events.iter().flat_map(|event| match event {
            Event::Stored(id) => vec![*id],
            Event::MayBeStored(ids) if rows.contains(&ids[0]) => ids.to_vec(),
            _ => vec![],
        });
        ids.collect()
    }
}

/// Whether it committed.
fn run<'a>(tx: Tx<Db>, unit: &'a Unit, model: &'a mut Model) -> BoxFuture<'a, bool> {
    async move {
        for action in &unit.actions {
            act(&tx, action, model).await;
        }
        let result = match unit.end {
            End::Commit => tx.commit().await,
            End::Rollback => tx.rollback().await,
            End::Drop => Ok(()),
        };
        model.check(result).is_some() && unit.end == End::Commit
    }
    .boxed()
}

async fn cut_short<T>(cut: Option<Cut>, future: impl Future<Output = T>) -> Option<T> {
    match cut {
        Some(cut) => cut.apply(future).await,
        None => Some(future.await),
    }
}

async fn act(tx: &Tx<Db>, action: &Action, model: &mut Model) {
    const ALL: &str = "SELECT id FROM items ORDER BY id";
    model.count("actions");
    let id = model.id();
    match action {
        Action::Insert => model.note(id, insert(tx, id).await),
        Action::InsertReturning if !model.has_returning => {
            let script = format!("INSERT INTO items (id) VALUES ({id}); SELECT {id}");
            model.note(id, tx.fetch_one(AssertSqlSafe(script)).await);
        }
        Action::InsertReturning => {
            let sql = either(
                "INSERT INTO items (id) VALUES ($1) RETURNING id",
                "INSERT INTO items (id) VALUES (?) RETURNING id",
            );
            let query = sqlx::query(sql).bind(id);
            model.note(id, query.fetch_one(tx).await);
        }
        Action::CancelledScript(cut) => {
            let ids = [id, model.id()];
            let script = ids.map(|id| format!("INSERT INTO items (id) VALUES ({id});")).concat();
            model.events.push(Event::MayBeStored(ids));
            cut.apply(tx.execute(AssertSqlSafe(script))).await.map(|it| model.check(it));
        }
        Action::SideBySide => {
            let other = model.id();
            let (first, second) = tokio::join!(insert(tx, id), insert(tx, other));
            model.note(id, first);
            model.note(other, second);
        }
        Action::Read => {
            if let Some(rows) = model.check(sqlx::query_scalar(ALL).fetch_all(tx).await) {
                assert_eq!(rows, model.expected(&rows));
            }
        }
        Action::DroppedStream => drop(model.check(tx.fetch(ALL).next().await.transpose())),
        Action::Failing(statement) => {
            model.count("ignored errors");
            model.events.push(Event::Harm);
            model.may_be_lost |= *statement == FATAL && Db::NAME != "PostgreSQL";
            tx.execute(*statement).await.unwrap_err();
        }
        Action::Acquired { commits } => {
            if let Some(inner) = model.check(tx.sql().begin().await) {
                insert_and_end(inner, *commits, model).await;
            }
        }
        Action::Raw(actions) => {
            model.count("raw connections");
            let Some(mut raw) = model.check(tx.connection().await) else { return };
            for action in actions {
                act_raw(&mut raw, action, model).await;
            }
        }
        Action::Nest(unit) => {
            model.count("nested units");
            let before = model.events.len();
            let nested = async {
                let Some(inner) = model.check(tx.nest().await) else { return false };
                run(inner, unit, model).await
            };
            let is_kept = cut_short(unit.cut, nested).await;
            if is_kept.is_none() {
                model.count("nested units cancelled");
            }
            if is_kept != Some(true) {
                model.events.truncate(before);
            }
        }
    }
}

async fn insert_and_end(mut inner: sqlx::Transaction<'_, Db>, commits: bool, model: &mut Model) {
    let id = model.id();
    let inserted = sqlx::query(INSERT).bind(id).execute(&mut *inner).await;
    if model.check(inserted).is_some() && commits {
        model.note(id, inner.commit().await);
    }
}

async fn act_raw(
    raw: &mut entrait_sqlx::Connection<'_, Db>,
    action: &RawAction,
    model: &mut Model,
) {
    let id = model.id();
    model.may_be_lost |= !matches!(action, RawAction::Insert | RawAction::Begin { .. });
    match action {
        RawAction::Insert => model.note(id, sqlx::query(INSERT).bind(id).execute(&mut **raw).await),
        RawAction::Fatal => drop(raw.execute(FATAL).await.unwrap_err()),
        RawAction::Begin { commits } => {
            // Ours and sqlx's.
            let begun =
                if id % 2 == 0 { raw.begin().await } else { Connection::begin(&mut **raw).await };
            if let Some(inner) = model.check(begun) {
                insert_and_end(inner, *commits, model).await;
            }
        }
        RawAction::CancelledBegin(cut) if id % 2 == 0 => drop(cut.apply(raw.begin()).await),
        RawAction::CancelledBegin(cut) => drop(cut.apply(Connection::begin(&mut **raw)).await),
        RawAction::Abandon(way) => crate::abandon(raw, *way).await,
    }
}

fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|it| it.parse().expect("it is a number"))
}

pub fn duration() -> Option<Duration> {
    setting("ENTRAIT_SQL_SECONDS").map(Duration::from_secs)
}

/// Names the program that has failed.
struct Blame<'a>(u64, &'a Unit);

impl Drop for Blame<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("seed {}: {:?}", self.0, self.1);
        }
    }
}

pub async fn random_units_store_what_the_model_does() {
    let (_server, app) = app(1).await;
    let first = setting("ENTRAIT_SQL_SEED").unwrap_or(0);
    let deadline = duration().map(|it| Instant::now() + it);
    let goes_on = |seed: &u64| deadline.map_or(seed - first < SEEDS, |it| Instant::now() < it);
    let has_returning = has_returning(&app).await;
    let mut model = Model::default();
    for seed in (first..).take_while(goes_on) {
        let unit = unit(&mut Rng::with_seed(seed), 0);
        let _blame = Blame(seed, &unit);
        model = Model { counts: model.counts, has_returning, ..Model::default() };
        if IS_MYSQL {
            // Cancelling the raw connection while it prepares loses the unit, and has its own test.
            pool(&app).prepare(INSERT.into_sql_str()).await.unwrap();
        }
        let whole = async { run(Tx::begin(pool(&app)).await.unwrap(), &unit, &mut model).await };
        let limited = tokio::time::timeout(Duration::from_secs(60), cut_short(unit.cut, whole));
        let has_committed = limited.await.expect("it hangs");

        assert_outside_a_transaction(&app).await;
        let rows = items(&app).await;
        // A commit that is on its way may arrive.
        let is_stored = has_committed.unwrap_or(unit.end == End::Commit && !rows.is_empty());
        assert_eq!(rows, if is_stored { model.expected(&rows) } else { vec![] });
        app.sql().execute("DELETE FROM items").await.unwrap();
        model.count("units");
        model.count(match has_committed {
            Some(true) => "units committed",
            Some(false) if unit.end == End::Commit => "units refused",
            Some(false) => "units rolled back",
            None => "units cancelled",
        });
    }
    println!("{}: {:?}", Db::NAME, model.counts);
    assert!(model.counts["units committed"] > model.counts["units"] / 4);
}
