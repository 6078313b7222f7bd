//! Options that contradict each other, or lack their partner.
use entrait::*;

struct App;

#[entrait(Boxed, associated_future)]
#[async_trait::async_trait]
async fn boxed(_: &impl Sized) {}

#[entrait(Local, ?Send)]
#[async_trait::async_trait]
async fn local(_: &impl Sized) {}

async fn uses_both(app: &Impl<App>) {
    app.boxed().await;
    app.local().await;
}

#[entrait(Mocked, unimock = false, mock_api = Api)]
fn mocked(_: &impl Sized) {}

#[entrait(Cyclic, no_deps, cycle(Mocked))]
fn cyclic() {}

#[entrait(NotABound, cycle(Mocked))]
fn not_a_bound(_: &impl Sized) {}

#[entrait(NoSelectorImpl)]
trait NoSelector { fn no_selector(&self); }
#[entrait]
impl NoSelectorImpl for App { fn no_selector(_: &impl Sized) {} }
impl DelegateNoSelector<Self> for App { type Target = App; }

#[entrait(BySelfImpl, delegate_by = Self)]
trait BySelf { fn by_self(&self); }
#[entrait]
impl BySelfImpl for App { fn by_self(_: &impl Sized) {} }
impl DelegateBySelf<Self> for App { type Target = App; }

#[entrait(delegate_by = DelegateNoTarget)]
trait NoTarget { fn no_target(&self); }
#[entrait]
impl NoTargetImpl for App { fn no_target(_: &impl Sized) {} }
impl DelegateNoTarget<Self> for App { type Target = App; }

#[entrait(DelegateSameName, delegate_by = DelegateSameName)]
trait SameName { fn same_name(&self); }
#[entrait]
impl SameNameImpl for App { fn same_name(_: &impl Sized) {} }
impl DelegateSameName<Self> for App { type Target = App; }

fn main() {
    let app = Impl::new(App);
    app.mocked();
    app.cyclic();
    app.not_a_bound();
    app.no_selector();
    app.by_self();
    app.no_target();
    app.same_name();
}
