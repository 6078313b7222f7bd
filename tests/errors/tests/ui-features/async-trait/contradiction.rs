//! Boxed and unboxed futures at once.
use entrait::*;

struct App;

#[entrait(Both, async_trait, associated_future)]
fn both(_: &impl Sized) {}

fn main() {
    let app = Impl::new(App);
    app.both();
}
