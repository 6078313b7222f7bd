//! `tracing::instrument` on the same function.

use std::sync::{Arc, Mutex};

use entrait::*;
use tracing::span::{Attributes, Id};
use tracing::subscriber::DefaultGuard;
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};

/// The names of the spans that were opened, in order.
#[derive(Clone, Default)]
struct Spans(Arc<Mutex<Vec<&'static str>>>);

impl Spans {
    fn record(&self) -> DefaultGuard {
        tracing::subscriber::set_default(tracing_subscriber::registry().with(self.clone()))
    }
}

impl<S: tracing::Subscriber> Layer<S> for Spans {
    fn on_new_span(&self, span: &Attributes<'_>, _: &Id, _: Context<'_, S>) {
        self.0.lock().unwrap().push(span.metadata().name());
    }
}

#[entrait(Below, no_deps)]
#[tracing::instrument]
fn below(value: u8) -> u8 {
    value + 1
}

#[tracing::instrument(skip(deps))]
#[entrait(Above)]
fn above(deps: &impl Below, value: u8) -> u8 {
    deps.below(value) + 1
}

#[entrait(AsyncBelow)]
#[tracing::instrument(skip(deps))]
async fn async_below(deps: &impl Above, value: u8) -> u8 {
    deps.above(value) + 1
}

#[tracing::instrument(skip(deps))]
#[entrait(AsyncAbove)]
async fn async_above(deps: &impl AsyncBelow, value: u8) -> u8 {
    deps.async_below(value).await + 1
}

#[tokio::test]
async fn instrument_opens_one_span_for_each_call_above_or_below() {
    let spans = Spans::default();
    let _recording = spans.record();
    assert_eq!(Impl::new(()).async_above(0).await, 4);
    assert_eq!(*spans.0.lock().unwrap(), ["async_above", "async_below", "above", "below"]);
}

/// Each default body is moved, and names its own method.
#[entrait(HooksImpl, delegate_by = DelegateHooks)]
trait Hooks: Sync + std::fmt::Debug {
    #[tracing::instrument(skip(self))]
    async fn start(&self, start: u8) -> u8 {
        start
    }

    #[tracing::instrument(skip_all)]
    fn count(&self, count: u8) -> u8 {
        if count == 0 { 0 } else { self.count(count - 1) + 1 }
    }

    async fn describe(&self) -> String {
        format!("{self:?}")
    }
}

#[tokio::test]
async fn a_moved_default_body_keeps_its_name_and_its_self() {
    #[derive(Debug)]
    struct App;
    #[entrait]
    impl HooksImpl for App {}
    impl DelegateHooks<Self> for App {
        type Target = Self;
    }

    let app = Impl::new(App);
    let spans = Spans::default();
    let _recording = spans.record();
    assert_eq!((app.start(1).await, app.count(1)), (1, 1));
    assert_eq!(*spans.0.lock().unwrap(), ["start", "count", "count"]);
    assert_eq!(app.describe().await, "Impl(App)");
}
