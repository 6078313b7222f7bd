//! A future that is dropped at its first await, then at its second, and so on past its last.

use std::future::poll_fn;
use std::pin::pin;
use std::task::Poll;

use entrait::{Impl, entrait};
use entrait_sqlx::Sql;
use sqlx::Executor;

use super::{App, Atomic, Connections, Items, Store, app, assert_outside_a_transaction};
use crate::{Db, Server};

/// More than any of these futures has.
const AWAITS: usize = 40;

/// When to drop a future.
#[derive(Clone, Copy, Debug)]
pub struct Cut {
    /// How often it may be pending.
    pub awaits: usize,
    /// It is dropped only when it is next woken, and so after the server has acted.
    pub is_late: bool,
}

impl Cut {
    fn all() -> impl Iterator<Item = Self> {
        (0..AWAITS).flat_map(|awaits| [false, true].map(|is_late| Self { awaits, is_late }))
    }

    pub async fn apply<T>(self, future: impl Future<Output = T>) -> Option<T> {
        let mut future = pin!(future);
        let mut pending = 0;
        poll_fn(|context| {
            if pending > self.awaits {
                return Poll::Ready(None);
            }
            if let Poll::Ready(value) = future.as_mut().poll(context) {
                return Poll::Ready(Some(value));
            }
            pending += 1;
            if pending > self.awaits && !self.is_late { Poll::Ready(None) } else { Poll::Pending }
        })
        .await
    }
}

/// A quick server can answer before its client has had to wait.
async fn slow_app() -> (Server, Impl<App>) {
    let (server, _) = app(1).await;
    let pool = server.slow_pool().await;
    (server, App::build(Connections(pool)))
}

#[entrait(Whole, within = Atomic)]
async fn whole(deps: &(impl Items + Store)) -> sqlx::Result<()> {
    deps.add(1).await?;
    deps.store(&[2, 3]).await?;
    deps.store(&[4, 4]).await.unwrap_err();
    deps.add(5).await
}

pub async fn a_unit_at_every_await() {
    let (_server, app) = slow_app().await;
    let mut cancelled = 0;
    for cut in Cut::all() {
        let result = cut.apply(app.whole()).await.transpose().unwrap();
        assert_outside_a_transaction(&app).await;
        let stored = app.all().await;
        // A commit that is on its way may arrive.
        let is_whole = stored == [1, 2, 3, 5];
        assert!(is_whole || (stored.is_empty() && result.is_none()), "{cut:?}: {stored:?}");
        app.sql().execute("DELETE FROM items").await.unwrap();
        cancelled += usize::from(result.is_none());
    }
    assert!((10..2 * AWAITS).contains(&cancelled), "{cancelled} were cancelled");
}

#[entrait(Impatient, within = Atomic)]
async fn impatient(
    deps: &(impl Items + Store + Sql<Db>),
    cut: Cut,
    inner: &[i64],
    goes_on: bool,
) -> sqlx::Result<Option<bool>> {
    deps.sql().execute("DELETE FROM items").await?;
    deps.add(1).await?;
    let result = cut.apply(deps.store(inner)).await;
    if goes_on {
        deps.add(9).await?;
    }
    Ok(result.map(|it| it.is_ok()))
}

pub async fn an_inner_unit_at_every_await() {
    let (_server, app) = slow_app().await;
    for (inner, goes_on) in [([2, 3], true), ([2, 3], false), ([2, 2], true), ([2, 2], false)] {
        let mut cancelled = 0;
        for cut in Cut::all() {
            let succeeded = app.impatient(cut, &inner, goes_on).await.unwrap();
            let mut expected = vec![1];
            expected.extend(inner.into_iter().filter(|_| succeeded == Some(true)));
            expected.extend(goes_on.then_some(9));
            assert_eq!(app.all().await, expected, "{cut:?}");
            assert_outside_a_transaction(&app).await;
            cancelled += usize::from(succeeded.is_none());
        }
        assert!((2..2 * AWAITS).contains(&cancelled), "{cancelled} were cancelled");
    }
}
