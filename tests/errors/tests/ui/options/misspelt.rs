//! A misspelt option is read as the one that was meant.
use entrait::*;

struct App;

#[entrait(Deps, nodeps)]
fn deps() {}

#[entrait(BareSend, Send)]
fn bare_send(_: &impl Sized) {}

#[entrait(LowerSend, ?send)]
fn lower_send(_: &impl Sized) {}

#[entrait(Future, associated_futures)]
fn future(_: &impl Sized) {}

#[entrait(Mock, mockapi = MockApi)]
fn mock(_: &impl Sized) {}

#[entrait(Exported, exprot)]
mod exported { pub fn exported(_: &impl Sized) {} }

#[entrait(Krate, krate = entrait)]
fn krate(_: &impl Sized) {}

#[entrait(Overriding, override = false)]
fn overriding(_: &impl Sized) {}

#[entrait(DelegateImpl, delegated_by = DelegateDelegate)]
trait Delegate { fn delegate(&self); }
#[entrait]
impl DelegateImpl for App { fn delegate(_: &impl Sized) {} }
impl DelegateDelegate<Self> for App { type Target = App; }

#[entrait(alais)]
trait Aliased: Send {}

#[entrait(delegate_by = AsRef)]
trait AsRef { fn as_ref(&self); }
fn uses_as_ref(deps: &impl AsRef) { deps.as_ref() }

#[entrait(delegate_by = borrow)]
trait Borrowed { fn borrowed(&self); }
fn uses_borrowed(deps: &impl Borrowed) { deps.borrowed() }

#[entrait(delegate_by = self)]
trait This { fn this(&self) {} }
impl This for App {}

#[entrait(AlsoMisplaced, delegateby = ref)]
fn also_misplaced(_: &impl Sized) {}

fn main() {
    let app = Impl::new(App);
    app.deps();
    app.bare_send();
    app.lower_send();
    app.future();
    app.mock();
    app.exported();
    app.krate();
    app.overriding();
    app.delegate();
    let _: &dyn Aliased = &app;
    app.this();
    app.also_misplaced();
}
