//! Prints sizes of futures and counts of allocations. It is a program of its own because the
//! counting allocator would slow the peers that allocate.

use std::hint::black_box;
use std::pin::pin;
use std::task::{Context, Waker};

use bench_current::layers as current;
use bench_previous::layers as previous;
use bench_runtime::{contexts, nesting, plain, units, values};

fn main() {
    let app = current::app(1);
    let data = [0; 256];
    println!("future-entrait {}", size_of_val(&current::future_8(&app, data)));
    println!("future-plain {}", size_of_val(&plain::future_8(&plain::State(1), data)));
    println!("future-previous {}", size_of_val(&previous::future_8(&previous::app(1), data)));
    println!("future-unit {}", units::future_size(&units::App::build(units::Db::default())));

    let allocations = allocation_counter::measure(|| {
        black_box((current::call_3(&app, 1), current::call_8(&app, 1)));
        let future = pin!(current::future_8(&app, data));
        assert!(black_box(future).poll(&mut Context::from_waker(Waker::noop())).is_ready());
        let choice = entrait::Impl::new(values::Choice(entrait::OneOf::First(values::Scaled(2))));
        black_box(values::chosen(&choice, 1));
        black_box(units::within(&units::App::build(units::Db::default()), 1));
        assert_eq!(nesting::nest_and_retry(), 2);
        black_box((contexts::ours::by_value(1, 2), contexts::ours::in_place(1, 2)));
    });
    println!("allocations {}", allocations.count_total);
}
