//! SeaORM: one adapter for the pool and the transaction.
//!
//! The port `Db` is provided twice. `Tables` gets the pool when it is called alone, and the transaction inside a unit of
//! work. Dropping a `DatabaseTransaction` rolls it back, so there is no `#[abort]` hook.

use entrait::*;
use sea_orm::{
    ConnectionTrait, Database, DatabaseConnection, DatabaseExecutor, DatabaseTransaction, DbErr,
    EntityTrait, QueryOrder, Set, TransactionTrait,
};

struct Atomic;

#[entrait(port)]
trait Seats {
    async fn take(&self, id: i32) -> Result<(), DbErr>;
    async fn taken(&self) -> Result<Vec<i32>, DbErr>;
}

/// Takes all of the seats, or none.
#[entrait(Book, within = Atomic)]
async fn book(deps: &impl Seats, ids: &[i32]) -> Result<(), DbErr> {
    for &id in ids {
        deps.take(id).await?;
    }
    Ok(())
}

/// Tells whether it got the extras too. They are a nested unit, so they can fail alone.
#[entrait(BookWithExtras, within = Atomic)]
async fn book_with_extras(deps: &impl Book, ids: &[i32], extras: &[i32]) -> Result<bool, DbErr> {
    deps.book(ids).await?;
    Ok(deps.book(extras).await.is_ok())
}

#[entrait(port)]
trait Db {
    fn db(&self) -> DatabaseExecutor<'_>;
}

impl Db for DatabaseConnection {
    fn db(&self) -> DatabaseExecutor<'_> {
        self.into()
    }
}

impl Db for DatabaseTransaction {
    fn db(&self) -> DatabaseExecutor<'_> {
        self.into()
    }
}

mod seat {
    use sea_orm::entity::prelude::*;

    #[derive(Clone, Debug, DeriveEntityModel)]
    #[sea_orm(table_name = "seats")]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: i32,
    }

    #[derive(Debug, EnumIter, DeriveRelation)]
    pub enum Relation {}

    impl ActiveModelBehavior for ActiveModel {}
}

struct Tables;

#[entrait]
impl SeatsImpl for Tables {
    async fn take(deps: &impl Db, id: i32) -> Result<(), DbErr> {
        let seat = seat::ActiveModel { id: Set(id) };
        seat::Entity::insert(seat).exec(&deps.db()).await?;
        Ok(())
    }

    async fn taken(deps: &impl Db) -> Result<Vec<i32>, DbErr> {
        let seats = seat::Entity::find().order_by_asc(seat::Column::Id).all(&deps.db()).await?;
        Ok(seats.iter().map(|seat| seat.id).collect())
    }
}

struct Url(String);

#[entrait_blueprint(
    app(App, inputs(Url), select(Seats = Tables), error = DbErr),
    scope(InTx, unit = Atomic, builds(DatabaseTransaction), error = DbErr),
)]
mod wiring {
    use super::*;

    #[singleton(provides(Db))]
    async fn pool(url: &Url) -> Result<DatabaseConnection, DbErr> {
        Database::connect(&url.0).await
    }

    #[scoped(provides(Db))]
    async fn begin(pool: &DatabaseConnection) -> Result<DatabaseTransaction, DbErr> {
        pool.begin().await
    }

    #[nest]
    async fn savepoint(outer: &DatabaseTransaction) -> Result<DatabaseTransaction, DbErr> {
        outer.begin().await
    }

    #[finish]
    async fn commit(tx: DatabaseTransaction) -> Result<(), DbErr> {
        tx.commit().await
    }
}

const SCHEMA: &str = "CREATE TABLE IF NOT EXISTS seats (id integer PRIMARY KEY)";

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), DbErr> {
    let url = std::env::var("DATABASE_URL").expect("DATABASE_URL names a PostgreSQL database");
    let app = App::build(Url(url)).await?;
    app.db().execute_unprepared(SCHEMA).await?;
    app.book_with_extras(&[1, 2], &[3, 2]).await?;
    println!("taken: {:?}", app.taken().await?);
    Ok(())
}

#[cfg(test)]
mod tests;
