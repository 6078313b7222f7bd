//! The clock, the mail and the tasks.

use std::io::{self, Write};
use std::time::{SystemTime, UNIX_EPOCH};

use shop_domain::{Clock, Mail, Tasks, Timestamp};
use tokio_util::{sync::CancellationToken, task::TaskTracker};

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
        // Not through `tracing`, which would hide that the message was lost.
        let line = format!("mail sent text={text:?}\n");
        io::stderr().write_all(line.as_bytes()).expect("cannot send mail");
    }
}

/// Tasks on tokio that can be waited for, and whose panics are noticed.
#[derive(Default)]
pub(crate) struct Background {
    tasks: TaskTracker,
    /// Cancelled once a task has panicked.
    pub failure: CancellationToken,
}

impl Background {
    /// Waits until no task is left.
    pub async fn drain(&self) {
        self.tasks.close();
        self.tasks.wait().await;
    }
}

impl Tasks for Background {
    fn spawn(&self, task: impl Future<Output = ()> + Send + 'static) {
        let unfinished = self.failure.clone().drop_guard();
        self.tasks.spawn(async move {
            task.await;
            unfinished.disarm();
        });
    }
}
