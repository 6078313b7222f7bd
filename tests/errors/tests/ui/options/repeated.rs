//! An option or a name that is given twice.
use entrait::*;

struct App;

#[entrait(Flag, no_deps, no_deps)]
fn flag() {}

#[entrait(BothWays, export, export = false)]
mod both_ways { pub fn both_ways(_: &impl Sized) {} }

#[entrait(Local, ?Send, ?Send)]
fn local(_: &impl Sized) {}

#[entrait(delegate_by = ref, delegate_by = Borrow)]
trait Valued { fn valued(&self); }
fn uses_valued(deps: &impl Valued) { deps.valued() }

#[entrait(alias, alias)]
trait Aliased: Send {}

#[entrait(Named, Other)]
fn named(_: &impl Sized) {}

fn main() {
    let app = Impl::new(App);
    app.flag();
    app.both_ways();
    app.local();
    let _: &dyn Aliased = &app;
    app.named();
}
