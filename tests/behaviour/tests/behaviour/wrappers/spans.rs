//! `Spans`, as a subscriber sees it.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::{Context, Waker};

use entrait::observers::Spans;
use entrait::*;
use tracing::span::{Attributes, Id, Record};
use tracing::subscriber::DefaultGuard;
use tracing::{Event, Instrument, Span, field::Field, info_span};
use tracing_subscriber::layer::{self, Layer, SubscriberExt};
use tracing_subscriber::registry::{Registry, SpanRef};

use crate::support::{Log, sendable};

/// Logs each event, and each span as it closes, with the path of spans that leads to it.
struct Recorder(Log);

/// What the recorder keeps in a span.
struct Seen {
    name: String,
    fields: String,
}

impl tracing::field::Visit for Seen {
    fn record_debug(&mut self, field: &Field, value: &dyn Debug) {
        match field.name() {
            "otel.name" | "message" => self.name = format!("{value:?}"),
            name => self.fields += &format!(" {name}={value:?}"),
        }
    }
}

impl Seen {
    fn new(name: &str) -> Self {
        Self { name: name.to_owned(), fields: String::new() }
    }
}

fn path(span: &SpanRef<'_, Registry>) -> String {
    let name = |span: SpanRef<'_, Registry>| span.extensions().get::<Seen>().unwrap().name.clone();
    span.scope().from_root().map(name).collect::<Vec<_>>().join(" > ")
}

impl Layer<Registry> for Recorder {
    fn on_new_span(&self, new: &Attributes<'_>, id: &Id, spans: layer::Context<'_, Registry>) {
        let mut seen = Seen::new(new.metadata().name());
        new.record(&mut seen);
        spans.span(id).unwrap().extensions_mut().insert(seen);
    }

    fn on_record(&self, id: &Id, values: &Record<'_>, spans: layer::Context<'_, Registry>) {
        values.record(spans.span(id).unwrap().extensions_mut().get_mut::<Seen>().unwrap());
    }

    fn on_event(&self, event: &Event<'_>, spans: layer::Context<'_, Registry>) {
        let mut seen = Seen::new("");
        event.record(&mut seen);
        let place = spans.event_span(event).map_or("no span".to_owned(), |span| path(&span));
        self.0.push(format!("{} in {place}", seen.name));
    }

    fn on_close(&self, id: Id, spans: layer::Context<'_, Registry>) {
        let span = spans.span(&id).unwrap();
        let path = path(&span);
        self.0.push(format!("{path} closes{}", span.extensions().get::<Seen>().unwrap().fields));
    }
}

#[derive(Debug, PartialEq)]
struct Missing(u8);

#[entrait(port)]
trait Rows {
    fn check(&self, id: u8) -> Result<(), Missing>;
    fn current(&self) -> Span;
    fn panic(&self);
    async fn load(&self, id: u8) -> Result<u8, Missing>;
}

struct Table;

impl Rows for Table {
    fn check(&self, id: u8) -> Result<(), Missing> {
        if id == 0 { Err(Missing(id)) } else { Ok(()) }
    }

    fn current(&self) -> Span {
        Span::current()
    }

    fn panic(&self) {
        std::panic::resume_unwind(Box::new(()));
    }

    async fn load(&self, id: u8) -> Result<u8, Missing> {
        tracing::info!("asks for {id}");
        tokio::task::yield_now().await;
        tracing::info!("gets {id}");
        self.check(id).map(|()| id)
    }
}

#[entrait(port)]
trait Reports {
    async fn in_turn(&self) -> Result<u8, Missing>;
    async fn at_once(&self) -> Result<u8, Missing>;
}

struct Sums;

#[entrait]
impl ReportsImpl for Sums {
    async fn in_turn(deps: &impl Rows) -> Result<u8, Missing> {
        let row = deps.load(1).await?;
        deps.check(row)?;
        tracing::info!("sums");
        Ok(row)
    }

    async fn at_once(deps: &impl Rows) -> Result<u8, Missing> {
        let (first, second) = tokio::join!(biased; deps.load(1), deps.load(2));
        Ok(first? + second?)
    }
}

#[entrait_app(select(Reports = Sums))]
struct App(#[entrait(observes(Rows, Reports))] Spans, #[entrait(provides(Rows))] Table);

/// The app, and what the thread's subscriber sees until the guard is dropped.
fn traced() -> (Impl<App>, Log, DefaultGuard) {
    let log = Log::default();
    let guard = tracing::subscriber::set_default(Registry::default().with(Recorder(log.clone())));
    (Impl::new(App(Spans::default(), Table)), log, guard)
}

#[test]
fn a_sync_call_runs_in_an_info_span_of_the_target_entrait() {
    let (app, log, _guard) = traced();
    let span = app.current().metadata().unwrap();
    assert_eq!((span.name(), span.target()), ("call", "entrait"));
    assert_eq!(*span.level(), tracing::Level::INFO);
    assert_eq!(log.take(), ["Rows.current closes"]);
}

#[tokio::test]
async fn parents_hold_across_awaits() {
    let (app, log, _guard) = traced();
    assert_eq!(sendable(app.in_turn()).instrument(info_span!("request")).await, Ok(1));
    let expected = [
        "asks for 1 in request > Reports.in_turn > Rows.load",
        "gets 1 in request > Reports.in_turn > Rows.load",
        "request > Reports.in_turn > Rows.load closes",
        "request > Reports.in_turn > Rows.check closes",
        "sums in request > Reports.in_turn",
        "request > Reports.in_turn closes",
        "request closes",
    ];
    assert_eq!(log.take(), expected);
}

#[tokio::test]
async fn calls_side_by_side_are_siblings() {
    let (app, log, _guard) = traced();
    assert_eq!(app.at_once().await, Ok(3));
    let expected = [
        "asks for 1 in Reports.at_once > Rows.load",
        "asks for 2 in Reports.at_once > Rows.load",
        "gets 1 in Reports.at_once > Rows.load",
        "Reports.at_once > Rows.load closes",
        "gets 2 in Reports.at_once > Rows.load",
        "Reports.at_once > Rows.load closes",
        "Reports.at_once closes",
    ];
    assert_eq!(log.take(), expected);
}

#[tokio::test]
async fn requests_side_by_side_keep_their_own_calls() {
    let (app, log, _guard) = traced();
    let left = app.load(1).instrument(info_span!("left"));
    let right = app.load(2).instrument(info_span!("right"));
    assert_eq!(tokio::join!(biased; left, right), (Ok(1), Ok(2)));
    let mut events = log.take();
    events.retain(|line| !line.ends_with("closes"));
    let expected = [
        "asks for 1 in left > Rows.load",
        "asks for 2 in right > Rows.load",
        "gets 1 in left > Rows.load",
        "gets 2 in right > Rows.load",
    ];
    assert_eq!(events, expected);
}

#[tokio::test]
async fn an_error_is_recorded() {
    let (app, log, _guard) = traced();
    let fields = r#"outcome="error" error=Missing(0) otel.status_code="ERROR""#;
    assert_eq!(app.check(0), Err(Missing(0)));
    assert_eq!(log.take(), [format!("Rows.check closes {fields}")]);
    assert_eq!(app.load(0).await, Err(Missing(0)));
    assert_eq!(log.take()[2..], [format!("Rows.load closes {fields}")]);
}

#[test]
fn a_cancellation_is_recorded_from_the_inside_out() {
    let (app, log, _guard) = traced();
    {
        let report = pin!(app.in_turn());
        assert!(report.poll(&mut Context::from_waker(Waker::noop())).is_pending());
        tracing::info!("waits");
    }
    let expected = [
        "asks for 1 in Reports.in_turn > Rows.load",
        "waits in no span",
        r#"Reports.in_turn > Rows.load closes outcome="dropped""#,
        r#"Reports.in_turn closes outcome="dropped""#,
    ];
    assert_eq!(log.take(), expected);
}

#[test]
fn a_panic_is_recorded_and_leaves_the_span() {
    let (app, log, _guard) = traced();
    assert!(catch_unwind(AssertUnwindSafe(|| app.panic())).is_err());
    tracing::info!("goes on");
    assert_eq!(log.take(), [r#"Rows.panic closes outcome="dropped""#, "goes on in no span"]);
}
