//! The manual's observer for the crate `metrics`, under a recorder.

use entrait::entrait;
use metrics_util::debugging::{DebugValue, DebuggingRecorder};

include!(concat!(env!("OUT_DIR"), "/wrappers_2.rs"));

#[entrait(port)]
trait Mail {
    fn send(&self, text: &str) -> Result<(), ()>;
}

struct Smtp;

impl Mail for Smtp {
    fn send(&self, text: &str) -> Result<(), ()> {
        if text.is_empty() { Err(()) } else { Ok(()) }
    }
}

#[entrait::entrait_app]
struct App(#[entrait(observes(Mail))] Metrics, #[entrait(provides(Mail))] Smtp);

#[test]
fn it_counts_and_times_each_outcome() {
    let recorder = DebuggingRecorder::new();
    let app = entrait::Impl::new(App(Metrics, Smtp));
    metrics::with_local_recorder(&recorder, || ["a", "b", ""].map(|text| app.send(text).is_ok()));

    let mut seen = Vec::new();
    for (key, _, _, value) in recorder.snapshotter().snapshot().into_vec() {
        let labels = Vec::from_iter(key.key().labels().map(metrics::Label::value));
        let count = match value {
            DebugValue::Counter(count) => count.to_string(),
            DebugValue::Histogram(durations) => durations.len().to_string(),
            DebugValue::Gauge(_) => unreachable!("the observer has no gauge"),
        };
        seen.push(format!("{} {} {count}", key.key().name(), labels.join(" ")));
    }
    seen.sort();
    assert_eq!(
        seen,
        [
            "port_call_seconds Mail send error 1",
            "port_call_seconds Mail send ok 2",
            "port_calls_total Mail send error 1",
            "port_calls_total Mail send ok 2",
        ]
    );
}
