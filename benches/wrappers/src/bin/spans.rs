//! Prints the nanoseconds of a call with a span: from `Spans`, and from `#[instrument]` on each method.

use std::hint::black_box;
use std::io;
use std::time::Instant;

use bench_wrappers::finish;
use bench_wrappers::layers::{Rates, Scaled};
use entrait::observers::Spans;
use entrait::*;
use tracing::{instrument, subscriber};

const BATCHES: usize = 101;
const PAIRS: u32 = 200;

#[entrait_app]
struct App(#[entrait(observes(Rates))] Spans, #[entrait(provides(Rates))] Scaled);

/// Defines an adapter whose methods have `#[instrument]` with these options.
macro_rules! instrumented {
    ($name:ident, $($options:tt)*) => {
        struct $name(Scaled);

        impl Rates for $name {
            #[instrument($($options)*)]
            fn convert(&self, amount: u64) -> Result<u64, u8> {
                self.0.convert(amount)
            }

            #[instrument($($options)*)]
            async fn fetch(&self, amount: u64) -> Result<u64, u8> {
                self.0.fetch(amount).await
            }
        }
    };
}
instrumented!(Arguments, skip(self), err(Debug));
instrumented!(SkipAll, skip_all, err(Debug));

/// The mean time of a call, over as many sync as async ones.
#[inline(never)]
fn batch(rates: &impl Rates) -> f64 {
    let start = Instant::now();
    for _ in 0..PAIRS {
        assert_eq!(black_box(rates).convert(black_box(21)), Ok(42));
        assert_eq!(finish(black_box(rates).fetch(black_box(21))), Ok(42));
    }
    start.elapsed().as_secs_f64() * 1e9 / f64::from(2 * PAIRS)
}

/// The three sides take turns, and each gives its median batch.
fn compare(subscriber: &str) {
    let app = Impl::new(App(Spans::default(), Scaled(2)));
    let arguments = Arguments(Scaled(2));
    let skip_all = SkipAll(Scaled(2));
    let turn = |_| [batch(&app), batch(&arguments), batch(&skip_all)];
    let mut turns: Vec<_> = (0..BATCHES).map(turn).collect();
    for (side, name) in ["spans", "arguments", "skip_all"].into_iter().enumerate() {
        turns.sort_by(|a, b| a[side].total_cmp(&b[side]));
        println!("{subscriber}-{name} {}", turns[BATCHES / 2][side]);
    }
}

fn main() {
    subscriber::with_default(tracing_subscriber::registry(), || compare("registry"));
    let fmt = tracing_subscriber::fmt().with_writer(io::sink).finish();
    subscriber::with_default(fmt, || compare("fmt"));
}
