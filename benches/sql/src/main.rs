//! Times a unit of three statements. It prints a line for each round: the server, then the
//! nanoseconds with entrait-sqlx and with plain sqlx.
//!
//! The argument is the number of rounds. `.ci/postgres` starts the PostgreSQL server.

use std::env;
use std::time::Instant;

use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteSynchronous};

const SCHEMA: &str = "CREATE TABLE accounts (id BIGINT PRIMARY KEY, n BIGINT NOT NULL);
                      INSERT INTO accounts VALUES (1, 0), (2, 0)";
const ADD: &str = "UPDATE accounts SET n = n + $1 WHERE id = $2";
const READ: &str = "SELECT n FROM accounts WHERE id = 2";

/// Of each side in a round.
const UNITS: usize = 500;

/// The same program for one database.
macro_rules! on {
    ($name:ident, $Db:ty) => {
        mod $name {
            use entrait::*;
            use entrait_sqlx::{Sql, Tx};
            use sqlx::{Executor, Pool};

            use super::{ADD, READ, SCHEMA};

            pub struct Atomic;

            #[entrait(Transfer, within = Atomic)]
            async fn transfer(deps: &impl Sql<$Db>) -> sqlx::Result<i64> {
                sqlx::query(ADD).bind(-1_i64).bind(1_i64).execute(deps.sql()).await?;
                sqlx::query(ADD).bind(1_i64).bind(2_i64).execute(deps.sql()).await?;
                sqlx::query_scalar(READ).fetch_one(deps.sql()).await
            }

            async fn plain(pool: &Pool<$Db>) -> sqlx::Result<i64> {
                let mut transaction = pool.begin().await?;
                sqlx::query(ADD).bind(-1_i64).bind(1_i64).execute(&mut *transaction).await?;
                sqlx::query(ADD).bind(1_i64).bind(2_i64).execute(&mut *transaction).await?;
                let balance = sqlx::query_scalar(READ).fetch_one(&mut *transaction).await?;
                transaction.commit().await?;
                Ok(balance)
            }

            #[entrait_blueprint(
                                app(App, inputs(Pool<$Db>)),
                                scope(InTx, unit = Atomic, builds(Tx<$Db>), error = sqlx::Error),
                            )]
            mod wiring {
                use super::*;

                #[scoped(provides(Sql<$Db>))]
                async fn begin(pool: &Pool<$Db>) -> sqlx::Result<Tx<$Db>> {
                    Tx::begin(pool).await
                }

                #[finish]
                async fn commit(tx: Tx<$Db>) -> sqlx::Result<()> {
                    tx.commit().await
                }
            }

            pub async fn measure(pool: Pool<$Db>, rounds: usize) -> sqlx::Result<()> {
                pool.execute(SCHEMA).await?;
                let app = App::build(pool.clone());
                for _ in 0..rounds {
                    let [ours, theirs] = super::round(|| app.transfer(), || plain(&pool)).await?;
                    println!("{} {ours} {theirs}", stringify!($name));
                }
                pool.execute("DROP TABLE accounts").await.map(drop)
            }
        }
    };
}

on!(postgres, sqlx::Postgres);
on!(sqlite, sqlx::Sqlite);

/// The median time of each side. They alternate, so that both meet the same state of the machine.
async fn round(
    ours: impl AsyncFn() -> sqlx::Result<i64>,
    theirs: impl AsyncFn() -> sqlx::Result<i64>,
) -> sqlx::Result<[u128; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..UNITS {
        let start = Instant::now();
        let first = ours().await?;
        let middle = Instant::now();
        let second = theirs().await?;
        times[1].push(middle.elapsed().as_nanos());
        times[0].push((middle - start).as_nanos());
        assert_eq!(second, first + 1, "each side commits one transfer");
    }
    Ok(times.map(|mut side| *side.select_nth_unstable(UNITS / 2).1))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let rounds = env::args().nth(1).ok_or("give the number of rounds")?.parse()?;

    let folder = tempfile::TempDir::new()?;
    let file = SqliteConnectOptions::new()
        .filename(folder.path().join("bench.db"))
        .create_if_missing(true)
        .journal_mode(SqliteJournalMode::Wal)
        .synchronous(SqliteSynchronous::Off);
    let pool = sqlx::pool::PoolOptions::new().max_connections(1).connect_with(file).await?;
    sqlite::measure(pool, rounds).await?;

    let url = env::var("ENTRAIT_POSTGRES_URL")?;
    let pool = sqlx::pool::PoolOptions::new().max_connections(1).connect(&url).await?;
    Ok(postgres::measure(pool, rounds).await?)
}
