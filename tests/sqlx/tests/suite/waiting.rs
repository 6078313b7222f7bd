//! A unit waits for something that does not come. None of these may hang.

use std::time::Duration;

use entrait_sqlx::{Sql, Tx};
use futures_util::StreamExt;
use sqlx::Executor;
use tokio::time::timeout;

use super::{Audit, app, assert_outside_a_transaction, assert_says, either, insert, items, pool};
use crate::{Db, ENDLESS, SERIALIZABLE, SHORT_LOCK_TIMEOUT};

const SOON: Duration = Duration::from_millis(50);

pub async fn a_timeout_around_an_inner_unit_frees_the_outer() {
    let (_server, app) = app(1).await;
    for way in 0..3 {
        let outer = Tx::<Db>::begin_with(pool(&app), SERIALIZABLE).await.unwrap();
        let inner = outer.nest().await.unwrap();
        insert(&inner, 9).await.unwrap();
        let endless = async {
            match way {
                0 => drop(inner.sql().fetch_optional(ENDLESS).await),
                1 => drop(inner.sql().fetch(ENDLESS).next().await),
                _ => drop(inner.connection().await.unwrap().execute(ENDLESS).await),
            }
        };
        timeout(SOON, endless).await.unwrap_err();
        drop(inner);
        insert(&outer, way).await.unwrap();
        outer.commit().await.unwrap();
    }
    assert_eq!(items(&app).await, [0, 1, 2]);
}

pub async fn and_its_connection_if_the_outer_gives_up() {
    let (_server, app) = app(1).await;
    let outer = Tx::<Db>::begin(pool(&app)).await.unwrap();
    let inner = outer.nest().await.unwrap();
    insert(&inner, 1).await.unwrap();
    timeout(SOON, inner.sql().execute(ENDLESS)).await.unwrap_err();
    drop((inner, outer));
    assert_outside_a_transaction(&app).await;
    insert(&app, 1).await.unwrap();
}

pub async fn a_second_kind_gives_up_on_what_its_caller_holds() {
    let (server, app) = app(2).await;
    let caller = Tx::<Db>::begin(pool(&app)).await.unwrap();
    insert(&caller, 1).await.unwrap();
    let second = Tx::<Db, Audit>::begin(pool(&app)).await.unwrap();
    second.sql().execute(SHORT_LOCK_TIMEOUT).await.unwrap();
    assert_says(insert(&second, 1).await, either("lock", "Lock wait"));
    caller.commit().await.unwrap();

    let options = server.pool(1).await.connect_options();
    let small = sqlx::pool::PoolOptions::<Db>::new().max_connections(1).acquire_timeout(SOON * 20);
    let small = small.connect_lazy_with((*options).clone());
    let _caller = Tx::<Db>::begin(&small).await.unwrap();
    assert_says(Tx::<Db, Audit>::begin(&small).await, "pool timed out");
}
