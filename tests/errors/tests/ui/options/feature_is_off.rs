//! An option whose feature is off.
use entrait::*;

struct App;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait(delegate_by = ref, async_trait)]
trait Mail: Sync { async fn send(&self); }
async fn uses_mail(deps: &impl Mail) { deps.send().await }

#[entrait(Boxed, async_trait)]
fn boxed(_: &impl Sized) {}

#[entrait(BoxedModule, async_trait)]
mod boxed_module { pub fn boxed_module(_: &impl Sized) {} }

#[entrait(async_trait)]
trait BoxedLeaf { fn boxed_leaf(&self) {} }
impl BoxedLeaf for App {}

struct BoxedAdapter;
#[entrait(async_trait)]
impl RepoImpl for BoxedAdapter { fn load(_: &impl Sized) {} }

#[entrait(Overridden, overrides)]
fn overridden(_: &impl Sized) {}

fn main() {
    let app = Impl::new(App);
    app.boxed();
    app.boxed_module();
    app.boxed_leaf();
    <BoxedAdapter as RepoImpl<App>>::load(&app);
    app.overridden();
}
