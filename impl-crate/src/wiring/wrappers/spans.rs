//! The observer for the crate `tracing`.

use tracing::Span;
use tracing::field::{Empty, debug};

use super::observer::{Call, Observer, Outcome};

/// Opens a span at the level `INFO` for each call. *Needs the feature `tracing`.*
///
/// A span's name must be a constant, so it is `call`, with the target `entrait`. Its fields say the rest:
///
/// | Field | Value |
/// |---|---|
/// | `otel.name` | `Port.method`, which OpenTelemetry takes for the span's name |
/// | `outcome` | `error`, or `dropped` after a cancellation or a panic. A call that succeeds has none |
/// | `error` | The error, as `Debug` shows it |
/// | `otel.status_code` | `ERROR`, after an error |
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Spans;

impl Observer for Spans {
    type State = Span;

    fn begin(&self, call: Call) -> Span {
        tracing::info_span!(
            target: "entrait",
            "call",
            otel.name = format_args!("{}.{}", call.port, call.method),
            otel.status_code = Empty,
            outcome = Empty,
            error = Empty,
        )
    }

    #[inline]
    fn during<R>(&self, span: &Span, step: impl FnOnce() -> R) -> R {
        span.in_scope(step)
    }

    #[inline]
    fn end(&self, _: Call, span: Span, outcome: Outcome<'_>) {
        match outcome {
            Outcome::Ok => {}
            Outcome::Err(error) => {
                span.record("outcome", "error");
                span.record("error", debug(error));
                span.record("otel.status_code", "ERROR");
            }
            Outcome::Dropped => {
                span.record("outcome", "dropped");
            }
        }
    }
}
