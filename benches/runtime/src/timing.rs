//! Short criterion measurements, taken in interleaved rounds.

use std::hint::black_box;
use std::sync::Barrier;
use std::time::{Duration, Instant};
use std::{env, thread};

use criterion::Criterion;

/// One pass over a program's benchmarks.
pub struct Round {
    criterion: Criterion,
    number: u32,
}

/// The round whose number is the program's argument.
pub fn round() -> Round {
    let number = env::args().nth(1).map_or(0, |it| it.parse().expect("the number of a round"));
    let criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(10))
        .measurement_time(Duration::from_millis(50))
        .sample_size(10)
        .nresamples(1001);
    Round { criterion, number }
}

impl Round {
    /// Times `work`, which must give `expected`: that shows that peers do the same job.
    pub fn time(&mut self, name: &str, expected: u64, work: impl Fn() -> u64) {
        assert_eq!(work(), expected, "{name}");
        let id = format!("{name}.{}", self.number);
        self.criterion.bench_function(&id, |bencher| bencher.iter(&work));
    }

    /// Times `work` while two threads do it at once, and keeps the slower thread's time.
    pub fn time_two_threads(&mut self, name: &str, expected: u64, work: impl Fn() -> u64 + Sync) {
        let together = Barrier::new(2);
        let repeat = |iterations| {
            assert_eq!(work(), expected, "{name}");
            together.wait();
            let start = Instant::now();
            for _ in 0..iterations {
                black_box(work());
            }
            start.elapsed()
        };
        self.criterion.bench_function(&format!("{name}.{}", self.number), |bencher| {
            bencher.iter_custom(|iterations| {
                thread::scope(|scope| {
                    let other = scope.spawn(|| repeat(iterations));
                    repeat(iterations).max(other.join().expect("the second thread panicked"))
                })
            });
        });
    }
}
