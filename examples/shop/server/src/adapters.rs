//! The clock, the mail and the tasks.

use std::time::{SystemTime, UNIX_EPOCH};

use shop_domain::{Clock, Mail, Tasks, Timestamp};
use tokio_util::task::TaskTracker;

use crate::App;

impl Clock for App {
    fn now(&self) -> Timestamp {
        let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
        let seconds = elapsed.unwrap_or_default().as_secs();
        Timestamp(seconds.try_into().unwrap_or(i64::MAX))
    }
}

/// Writes each message to the log, where a real shop would have a mail server.
pub(crate) struct LoggedMail;

impl Mail for LoggedMail {
    async fn send(&self, text: String) {
        tracing::info!(text, "mail sent");
    }
}

/// Tasks on tokio that can be waited for.
#[derive(Default)]
pub(crate) struct Background(TaskTracker);

impl Background {
    /// Waits until no task is left.
    pub async fn drain(&self) {
        self.0.close();
        self.0.wait().await;
    }
}

impl Tasks for Background {
    fn spawn(&self, task: impl Future<Output = ()> + Send + 'static) {
        self.0.spawn(task);
    }
}
