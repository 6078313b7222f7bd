//! An option that does not exist, on each form.
use entrait::*;

struct App;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait(OnFunction, singleton)]
fn on_function(_: &impl Sized) {}

#[entrait(OnModule, singleton)]
mod on_module { pub fn on_module(_: &impl Sized) {} }

#[entrait(singleton)]
trait OnLeaf { fn on_leaf(&self) {} }
impl OnLeaf for App {}

#[entrait(OnPortImpl, delegate_by = DelegateOnPort, singleton)]
trait OnPort { fn on_port(&self); }
#[entrait]
impl OnPortImpl for App { fn on_port(_: &impl Sized) {} }
impl DelegateOnPort<Self> for App { type Target = App; }

#[entrait(alias, singleton)]
trait OnAlias: Send {}

struct OnAdapter;
#[entrait(singleton)]
impl RepoImpl for OnAdapter { fn load(_: &impl Sized) {} }

#[entrait_impl(singleton)]
mod on_adapter_module {
    #[derive_impl(super::RepoImpl)]
    pub struct Sql;
    pub fn load(_: &impl Sized) {}
}

fn main() {
    let app = Impl::new(App);
    app.on_function();
    app.on_module();
    app.on_leaf();
    app.on_port();
    let _: &dyn OnAlias = &app;
    <OnAdapter as RepoImpl<App>>::load(&app);
    <on_adapter_module::Sql as RepoImpl<App>>::load(&app);
}
