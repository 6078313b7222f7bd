//! diesel-async: one adapter for the pool and the transaction.
//!
//! The port `Db` is provided twice. `Tables` gets a connection from the pool when it is called alone, and the
//! transaction's inside a unit of work. Diesel's transactions are closures, so `db.rs` makes a value of one.

mod db;

use diesel::{ExpressionMethods, QueryDsl};
use diesel_async::pooled_connection::AsyncDieselConnectionManager;
use diesel_async::{RunQueryDsl, SimpleAsyncConnection};
use entrait::*;

use db::{Db, Error, Pool, Tx};

struct Atomic;

#[entrait(port)]
trait Seats {
    async fn take(&self, id: i32) -> Result<(), Error>;
    async fn taken(&self) -> Result<Vec<i32>, Error>;
}

/// Takes all of the seats, or none.
#[entrait(Book, within = Atomic)]
async fn book(deps: &impl Seats, ids: &[i32]) -> Result<(), Error> {
    for &id in ids {
        deps.take(id).await?;
    }
    Ok(())
}

/// Tells whether it got the extras too. They are a nested unit, so they can fail alone.
#[entrait(BookWithExtras, within = Atomic)]
async fn book_with_extras(deps: &impl Book, ids: &[i32], extras: &[i32]) -> Result<bool, Error> {
    deps.book(ids).await?;
    Ok(deps.book(extras).await.is_ok())
}

diesel::table! {
    seats (id) {
        id -> Integer,
    }
}

struct Tables;

#[entrait]
impl SeatsImpl for Tables {
    async fn take(deps: &impl Db, id: i32) -> Result<(), Error> {
        let mut conn = deps.conn().await?;
        diesel::insert_into(seats::table).values(seats::id.eq(id)).execute(&mut **conn).await?;
        Ok(())
    }

    async fn taken(deps: &impl Db) -> Result<Vec<i32>, Error> {
        let mut conn = deps.conn().await?;
        Ok(seats::table.select(seats::id).order(seats::id).load(&mut **conn).await?)
    }
}

struct Url(String);

#[entrait_blueprint(
    app(App, inputs(Url), select(Seats = Tables), error = Error),
    scope(InTx, unit = Atomic, builds(Tx), error = Error),
)]
mod wiring {
    use super::*;

    #[singleton(provides(Db))]
    fn pool(url: &Url) -> Result<Pool, Error> {
        let manager = AsyncDieselConnectionManager::new(&url.0);
        Ok(Pool::builder(manager).build()?)
    }

    #[scoped(provides(Db))]
    async fn begin(pool: &Pool) -> Result<Tx, Error> {
        Tx::begin(pool).await
    }

    #[nest]
    async fn savepoint(outer: &Tx) -> Result<Tx, Error> {
        outer.nest().await
    }

    #[finish]
    async fn commit(tx: Tx) -> Result<(), Error> {
        tx.commit().await
    }

    #[abort]
    async fn roll_back(tx: Tx) {
        // If this fails, the connection is closed, which rolls back too.
        let _ = tx.rollback().await;
    }
}

const SCHEMA: &str = "CREATE TABLE IF NOT EXISTS seats (id integer PRIMARY KEY)";

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Error> {
    let url = std::env::var("DATABASE_URL").expect("DATABASE_URL names a PostgreSQL database");
    let app = App::build(Url(url))?;
    app.conn().await?.batch_execute(SCHEMA).await?;
    app.book_with_extras(&[1, 2], &[3, 2]).await?;
    println!("taken: {:?}", app.taken().await?);
    Ok(())
}

#[cfg(test)]
mod tests;
