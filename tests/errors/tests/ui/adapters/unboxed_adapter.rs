//! A `dyn` adapter that does not box its futures.
use entrait::*;

#[entrait(QueueImpl, delegate_by = ref)]
#[async_trait::async_trait]
trait Queue { async fn push(&self); }
struct Memory;
#[entrait(ref)]
impl QueueImpl for Memory { async fn push(_: &impl Sized) {} }

fn main() {
    let _: &dyn QueueImpl<()> = &Memory;
}
