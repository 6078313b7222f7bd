//! The recipes for PostgreSQL, on the server that `.ci/postgres` starts.

use sqlx::postgres::{PgConnectOptions, PgPoolOptions};
use sqlx::{AssertSqlSafe, Executor, PgPool};

/// Whether a type has a trait: the inherent constant wins where its bound holds.
macro_rules! implements {
    ($type:ty: $($bound:tt)+) => {{
        struct Probe<T>(std::marker::PhantomData<T>);
        #[allow(dead_code)]
        trait Otherwise {
            const HOLDS: bool = false;
        }
        impl<T> Otherwise for Probe<T> {}
        #[allow(dead_code)]
        impl<T: $($bound)+> Probe<T> {
            const HOLDS: bool = true;
        }
        std::convert::identity(<Probe<$type>>::HOLDS)
    }};
}

/// One connection to a new schema, after `setup` has run there. It has the role of the schema's name.
async fn pool(name: &str, setup: &str) -> PgPool {
    let name = format!("{name}_{}", std::process::id());
    let url = std::env::var("ENTRAIT_POSTGRES_URL").expect("`.ci/postgres` sets it");
    let options = url.parse::<PgConnectOptions>().unwrap().options([("search_path", &name)]);
    let owner = PgPool::connect_with(options.clone()).await.unwrap();
    let script = format!(
        "CREATE SCHEMA {name}; CREATE ROLE {name}; {setup};
         GRANT USAGE ON SCHEMA {name} TO {name}; GRANT ALL ON ALL TABLES IN SCHEMA {name} TO {name}"
    );
    owner.execute(AssertSqlSafe(script)).await.unwrap();
    let as_role = options.options([("role", &name)]);
    PgPoolOptions::new().max_connections(1).connect_with(as_role).await.unwrap()
}

mod tenants {
    include!(concat!(env!("OUT_DIR"), "/production_1.rs"));

    type InRequest = Impl<Scope<&'static Impl<App>, App, Request>>;

    #[test]
    fn a_query_needs_a_transaction_and_a_tenant() {
        assert!(implements!(InRequest: Notes));
        assert!(!implements!(Impl<App>: Notes));
        assert!(!implements!(InRequest: Sql<Postgres>));
        assert!(!implements!(Impl<App>: Sql<Postgres>));
    }

    #[tokio::test]
    #[ignore = "needs a server"]
    async fn each_request_sees_its_own_rows_on_one_connection() {
        let setup = "CREATE TABLE notes (tenant TEXT, text TEXT);
            INSERT INTO notes VALUES ('a', 'of a'), ('b', 'of b');
            ALTER TABLE notes ENABLE ROW LEVEL SECURITY;
            CREATE POLICY own ON notes USING (tenant = current_setting('app.tenant'))";
        let pool = super::pool("tenants", setup).await;
        let app = App::build(pool.clone());
        for name in ["a", "b", "a"] {
            let request = Request::enter(&app, Tenant(name.to_owned()));
            assert_eq!(request.notes().await.unwrap(), [format!("of {name}")]);
        }
        // The tenant has ended with its transaction.
        assert!(notes(&pool).await.unwrap().is_empty());
    }
}

mod replica {
    include!(concat!(env!("OUT_DIR"), "/production_2.rs"));

    #[entrait(Names)]
    async fn names(deps: &impl Reads) -> sqlx::Result<Vec<String>> {
        sqlx::query_scalar("SELECT name FROM items ORDER BY name").fetch_all(deps.reads()).await
    }

    #[entrait(Add, within = Atomic)]
    async fn add(deps: &(impl Sql<Postgres> + Names)) -> sqlx::Result<Vec<String>> {
        sqlx::query("INSERT INTO items VALUES ('new')").execute(deps.sql()).await?;
        deps.names().await
    }

    /// A second schema stands for a replica that lags.
    #[tokio::test]
    #[ignore = "needs a server"]
    async fn a_read_goes_to_the_replica_unless_it_is_in_a_unit() {
        let table =
            |row| format!("CREATE TABLE items (name TEXT); INSERT INTO items VALUES ('{row}')");
        let primary = super::pool("leader", &table("primary")).await;
        let replica = super::pool("follower", &table("replica")).await;
        let app = App::build(primary, Replica(replica));
        assert_eq!(app.add().await.unwrap(), ["new", "primary"]);
        assert_eq!(app.names().await.unwrap(), ["replica"]);
    }
}
