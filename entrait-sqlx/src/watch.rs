//! Waits for the server, but not for ever if nobody wants the result any more.

use std::future::poll_fn;
use std::pin::pin;
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use sqlx_core::rt::timeout;

use crate::backend::sealed::Stop;
use crate::savepoints::Level;

/// How long to wait for something that should end at once.
pub(crate) const PATIENCE: Duration = Duration::from_secs(5);
/// The same, where it may well never end, and giving up costs only a connection.
pub(crate) const SHORT_PATIENCE: Duration = Duration::from_secs(1);
/// Most statements end by themselves in less time than it takes to stop them.
const GRACE: Duration = Duration::from_millis(200);
/// The same, where stopping one loses the whole transaction.
const LONG_GRACE: Duration = Duration::from_secs(2);

/// Whose statement runs, and how to stop it.
#[derive(Clone, Default)]
pub(crate) struct Watch {
    /// `None` for the outermost transaction.
    pub level: Option<Arc<Level>>,
    pub stopper: Option<Arc<dyn Stop>>,
    pub stopping_undoes_all: bool,
}

impl Watch {
    /// Waits for `work`, and stops it once the level is dropped. `None` if it does not stop.
    pub async fn over<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        let mut work = pin!(work);
        let while_wanted = poll_fn(|context| match work.as_mut().poll(context) {
            Poll::Pending if self.is_unwanted() => Poll::Ready(None),
            other => other.map(Some),
        });
        match while_wanted.await {
            // Boxed, since it is rare and would make every statement's future larger.
            None => Box::pin(self.stop(work, PATIENCE)).await,
            output => output,
        }
    }

    pub fn is_unwanted(&self) -> bool {
        self.level.as_ref().is_some_and(|it| it.is_dropped())
    }

    /// Waits for `work`, and stops the statement that holds it up. `None` if it does not stop.
    pub async fn stop<T>(&self, work: impl Future<Output = T>, patience: Duration) -> Option<T> {
        let mut work = pin!(work);
        let grace = if self.stopping_undoes_all { LONG_GRACE } else { GRACE };
        if let Ok(output) = timeout(grace, work.as_mut()).await {
            return Some(output);
        }
        let _resume = self.stopper.as_deref().map(Resume);
        let insist = async {
            loop {
                // `work` rests meanwhile, so the request cannot hit a statement after it.
                if let Some(stopper) = &self.stopper {
                    stopper.stop().await;
                }
                if let Ok(output) = timeout(GRACE * 5, work.as_mut()).await {
                    return output;
                }
            }
        };
        timeout(patience, insist).await.ok()
    }
}

struct Resume<'a>(&'a dyn Stop);

impl Drop for Resume<'_> {
    fn drop(&mut self) {
        self.0.resume();
    }
}
