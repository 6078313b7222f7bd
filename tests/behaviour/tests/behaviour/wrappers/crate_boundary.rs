//! Layers on the ports of another crate.

use entrait::*;
use entrait_exported::infrastructure::{Mail, WrapMail};
use entrait_exported::ports::{Limit, Queue};

use super::Scribe;
use crate::support::{Log, sendable};

struct Outbox;

impl Mail for Outbox {
    fn send(&self) -> &'static str {
        "not sent"
    }
}

impl Queue for Outbox {
    type Item = u8;

    fn items(&self) -> Vec<u8> {
        vec![1, 2, 3]
    }

    async fn peek(&self) -> Option<u8> {
        Some(1)
    }
}

struct Cheerful;

#[entrait]
impl WrapMail for Cheerful {
    fn send(deps: &impl Mail) -> &'static str {
        deps.send().trim_start_matches("not ")
    }
}

#[entrait]
impl entrait_exported::ports::WrapQueue for Cheerful {
    async fn peek(deps: &impl Queue<Item = u8>) -> Option<u8> {
        Some(deps.peek().await? + 10)
    }
}

#[entrait_blueprint(app(App, inputs(Log)))]
mod wiring {
    use super::*;

    #[singleton(observes(Mail, Queue))]
    fn scribe(log: &Log) -> Scribe {
        Scribe(log.clone())
    }

    #[singleton(wraps(Mail, entrait_exported::ports::Queue))]
    fn cheerful() -> Cheerful {
        Cheerful
    }

    #[singleton(wraps(Queue))]
    fn limit() -> Limit {
        Limit(2)
    }

    #[singleton(provides(Mail, Queue))]
    fn outbox() -> Outbox {
        Outbox
    }
}

#[test]
fn a_port_is_wrapped_and_observed() {
    let log = Log::default();
    assert_eq!(App::build(log.clone()).send(), "sent");
    assert_eq!(log.take(), ["s Mail.send", "s Ok"]);
}

#[tokio::test]
async fn a_port_with_an_associated_type_takes_wrappers_from_both_crates() {
    let log = Log::default();
    let app = App::build(log.clone());
    assert_eq!(sendable(app.peek()).await, Some(11));
    assert_eq!(app.items(), [1, 2]);
    assert_eq!(log.take(), ["s Queue.peek", "s Ok", "s Queue.items", "s Ok"]);
}
