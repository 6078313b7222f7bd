//! The tests that all servers must pass, and the app that they run on.

pub mod cancelling;
pub mod ending;
pub mod failures;
pub mod fitting;
pub mod nesting;
pub mod seeded;
pub mod side_by_side;
pub mod units;
pub mod waiting;

use entrait::*;
use entrait_sqlx::{Sql, Tx};
use sqlx::{Executor, Pool};

use crate::{Db, OUTSIDE_ONLY, SERIALIZABLE, Server};

/// Makes a test of each case. One that is left out here gets the warning for dead code.
macro_rules! tests {
    ($(#[$ignore:meta])?) => {
        $crate::suite::tests! { @each [$(#[$ignore])?]
            units::one_adapter_serves_the_pool_and_the_transaction
            units::an_erased_function_is_in_the_transaction
            units::a_checked_query_runs_on_both
            units::a_prepared_statement_and_a_raw_connection_are_in_the_transaction
            units::two_kinds_of_unit_are_independent
            units::concurrent_serializable_transfers_all_succeed
            failures::an_ignored_error_fails_the_commit
            failures::so_does_one_on_the_raw_connection
            failures::a_deferred_constraint_fails_the_commit
            failures::an_argument_that_cannot_be_encoded_harms_nothing
            failures::a_rollback_stores_nothing
            nesting::a_failed_inner_unit_is_undone_and_the_outer_goes_on
            nesting::what_an_inner_one_kept_goes_with_the_one_around_it
            nesting::an_outer_transaction_cannot_commit_before_its_inner_one
            nesting::inner_units_side_by_side_work_while_none_fails
            nesting::if_one_of_them_fails_nothing_is_stored
            side_by_side::statements_take_turns
            side_by_side::so_they_do_across_threads
            side_by_side::a_statement_runs_during_a_stream
            side_by_side::a_statement_runs_while_another_is_not_polled
            side_by_side::a_stream_that_is_dropped_is_not_read_to_its_end
            side_by_side::a_statement_is_refused_while_the_connection_is_lent
            ending::a_statement_cannot_end_the_transaction
            ending::what_only_looks_like_an_end_runs
            ending::nothing_is_stored_alone_after_an_error_on_the_raw_connection
            ending::nor_after_a_begin_on_it_that_fails_or_is_cancelled
            ending::another_transaction_on_the_raw_connection_is_not_taken_for_the_units
            ending::a_begin_that_fails_halfway_leaves_no_transaction
            ending::nor_does_a_script_or_a_raw_connection_of_the_pool
            ending::a_row_is_given_only_for_work_that_is_stored
            waiting::a_timeout_around_an_inner_unit_frees_the_outer
            waiting::and_its_connection_if_the_outer_gives_up
            waiting::a_second_kind_gives_up_on_what_its_caller_holds
            fitting::a_function_that_takes_acquire_runs_on_the_pool
            fitting::and_in_the_transaction
            fitting::a_statement_does_not_wait_for_ever_for_what_it_began
            fitting::a_transaction_is_an_executor
            fitting::a_cancelled_commit_undoes_only_the_inner_unit
            seeded::random_units_store_what_the_model_does
            cancelling::a_unit_at_every_await
            cancelling::an_inner_unit_at_every_await
        }
    };
    (@each $attributes:tt $($module:ident::$case:ident)*) => {
        $($crate::suite::tests!(@one $attributes $module::$case);)*
    };
    (@one [$($attribute:tt)*] $module:ident::$case:ident) => {
        #[tokio::test(flavor = "multi_thread", worker_threads = 2)]
        $($attribute)*
        async fn $case() {
            // Spawned, so that it must be `Send`.
            let case = tokio::spawn($crate::suite::$module::$case());
            let long_run = $crate::suite::seeded::duration().unwrap_or_default();
            let patience = std::time::Duration::from_secs(120) + long_run;
            tokio::time::timeout(patience, case).await.expect("it hangs").unwrap();
        }
    };
}
pub(crate) use tests;

/// A blueprint that forgets the `#[finish]` hook of any kind gets a warning.
const _: fn(&Tx<Db, Audit>) -> &dyn entrait::units::MustFinish = |tx| tx;

pub struct Atomic;
pub struct Audit;
pub struct Connections(pub Pool<Db>);

pub const IS_MYSQL: bool = matches!(<Db as sqlx::Database>::NAME.as_bytes(), b"MySQL");
pub const INSERT: &str =
    either("INSERT INTO items (id) VALUES ($1)", "INSERT INTO items (id) VALUES (?)");

/// The one that this server understands.
pub const fn either(usual: &'static str, mysql: &'static str) -> &'static str {
    if IS_MYSQL { mysql } else { usual }
}

/// MySQL has no `RETURNING`. MariaDB has it for `INSERT`.
pub async fn has_returning(app: &Impl<App>) -> bool {
    let version = sqlx::query_scalar::<_, String>("SELECT version()");
    !IS_MYSQL || version.fetch_one(pool(app)).await.unwrap().contains("MariaDB")
}

#[entrait(port)]
pub trait Items {
    async fn add(&self, id: i64) -> sqlx::Result<()>;
    async fn all(&self) -> Vec<i64>;
}

pub struct Tables;

#[entrait]
impl ItemsImpl for Tables {
    async fn add(deps: &impl Sql<Db>, id: i64) -> sqlx::Result<()> {
        insert(deps, id).await
    }

    async fn all(deps: &impl Sql<Db>) -> Vec<i64> {
        items(deps).await
    }
}

pub async fn insert(deps: &impl Sql<Db>, id: i64) -> sqlx::Result<()> {
    sqlx::query(INSERT).bind(id).execute(deps.sql()).await.map(drop)
}

pub async fn items(deps: &impl Sql<Db>) -> Vec<i64> {
    sqlx::query_scalar("SELECT id FROM items ORDER BY id").fetch_all(deps.sql()).await.unwrap()
}

/// Stores all of the items or none.
#[entrait(pub Store, within = Atomic)]
async fn store(deps: &impl Items, ids: &[i64]) -> sqlx::Result<usize> {
    for id in ids {
        deps.add(*id).await?;
    }
    Ok(ids.len())
}

#[entrait_blueprint(
    app(pub App, inputs(Connections), select(Items = Tables)),
    scope(InTx, unit = Atomic, builds(Tx<Db>), error = sqlx::Error),
    scope(InAudit, unit = Audit, builds(Tx<Db, Audit>), error = sqlx::Error),
)]
mod wiring {
    use super::*;

    #[singleton(provides(Sql<Db>))]
    fn pool(Connections(pool): &Connections) -> Pool<Db> {
        pool.clone()
    }

    #[scoped(provides(Sql<Db>))]
    async fn begin(pool: &Pool<Db>) -> sqlx::Result<Tx<Db>> {
        Tx::begin_with(pool, SERIALIZABLE).await
    }

    #[nest]
    async fn savepoint(outer: &Tx<Db>) -> sqlx::Result<Tx<Db>> {
        outer.nest().await
    }

    #[finish]
    async fn commit(tx: Tx<Db>) -> sqlx::Result<()> {
        tx.commit().await
    }

    #[scoped(provides(Sql<Db>))]
    async fn begin_audit(pool: &Pool<Db>) -> sqlx::Result<Tx<Db, Audit>> {
        Tx::begin(pool).await
    }

    #[finish]
    async fn commit_audit(tx: Tx<Db, Audit>) -> sqlx::Result<()> {
        tx.commit().await
    }
}

/// An app on an empty table.
pub async fn app(connections: u32) -> (Server, Impl<App>) {
    const SCHEMA: &str = "CREATE TABLE items (
        id BIGINT PRIMARY KEY,
        n BIGINT NOT NULL DEFAULT 0,
        parent BIGINT REFERENCES items (id) DEFERRABLE INITIALLY DEFERRED
    )";
    const MYSQL_SCHEMA: &str = "CREATE TABLE items (
        id BIGINT PRIMARY KEY,
        n BIGINT NOT NULL DEFAULT 0,
        parent BIGINT,
        FOREIGN KEY (parent) REFERENCES items (id)
    )";
    let server = Server::new().await;
    let pool = server.pool(connections).await;
    pool.execute(either(SCHEMA, MYSQL_SCHEMA)).await.unwrap();
    (server, App::build(Connections(pool)))
}

pub fn pool(app: &Impl<App>) -> &Pool<Db> {
    app.param_of::<Pool<Db>>()
}

/// For a pool of one connection.
pub async fn assert_outside_a_transaction(app: &Impl<App>) {
    pool(app).execute(OUTSIDE_ONLY).await.expect("the pool's connection is in no transaction");
}

#[track_caller]
pub fn assert_says<T>(result: sqlx::Result<T>, words: &str) {
    let message = result.err().expect("it fails").to_string();
    assert!(message.contains(words), "{message}");
}
