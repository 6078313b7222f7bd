//! Prints the allocations that idle layers add. The counting allocator would slow the timed program.

use bench_wrappers::finish;
use bench_wrappers::layers::{self, Idle, Rates, Scaled, Stacked};
use entrait::*;

#[entrait(port, async_trait)]
trait Quotes {
    async fn quote(&self) -> u64;
}

#[async_trait::async_trait]
impl Quotes for Scaled {
    async fn quote(&self) -> u64 {
        self.0
    }
}

struct Forwards;

#[entrait]
impl WrapQuotes for Forwards {
    async fn quote(deps: &impl Quotes) -> u64 {
        deps.quote().await
    }
}

struct LeavesOut;

#[entrait]
impl WrapQuotes for LeavesOut {}

#[entrait_app]
struct Bare(#[entrait(provides(Quotes))] Scaled);

#[entrait_app]
struct Forwarded(#[entrait(wraps(Quotes))] Forwards, #[entrait(provides(Quotes))] Scaled);

#[entrait_app]
struct LeftOut(#[entrait(wraps(Quotes))] LeavesOut, #[entrait(provides(Quotes))] Scaled);

#[entrait_app]
struct Observed(#[entrait(observes(Quotes))] Idle, #[entrait(provides(Quotes))] Scaled);

fn boxes(app: &impl Quotes) -> u64 {
    allocation_counter::measure(|| assert_eq!(finish(app.quote()), 2)).count_total
}

fn main() {
    let app = Impl::new(Stacked(Idle, layers::Forwards, layers::LeavesOut, Box::new(Scaled(2))));
    let native = allocation_counter::measure(|| {
        assert_eq!(layers::call_stacked(&app, 1), Ok(6));
        assert_eq!(finish(app.fetch(1)), Ok(2));
    });
    println!("native {}", native.count_total);

    let bare = boxes(&Impl::new(Bare(Scaled(2))));
    let forwarded = boxes(&Impl::new(Forwarded(Forwards, Scaled(2))));
    let left_out = boxes(&Impl::new(LeftOut(LeavesOut, Scaled(2))));
    let observed = boxes(&Impl::new(Observed(Idle, Scaled(2))));
    println!("written {}", forwarded - bare);
    println!("passed {}", left_out.max(observed) - bare);
}
