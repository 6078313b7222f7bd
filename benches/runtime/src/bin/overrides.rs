//! Times a call through 3 layers, with `overrides` on.

use std::hint::black_box;

use bench_current::layers::{self, Layer1Overrides};
use bench_runtime::clients_layers::{self, SEED};
use bench_runtime::{plain, timing};

fn main() {
    let clients = || clients_layers::call_3(black_box(1));
    let mut round = timing::round();
    let mut app = layers::app(SEED);
    let real = plain::call_3(&plain::State(SEED), 1);
    round.time("idle-entrait", real, || layers::call_3(black_box(&app), black_box(1)));
    round.time("idle-clients", real, clients);

    let _ours = app.overrides().override_layer1(|x| x);
    let _theirs = clients_layers::override_layer1();
    let entrait = || layers::call_3(black_box(&app), black_box(1));
    let overridden = plain::call_3(&plain::State(0), 1);
    round.time("one-entrait", overridden, entrait);
    round.time("one-clients", overridden, clients);
    round.time_two_threads("threads-entrait", overridden, entrait);
    round.time_two_threads("threads-clients", overridden, clients);
}
