//! Every option on every form that does not take it.
use entrait::*;

struct App;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait(OnFunction, delegate_by = ref, alias, ref)]
fn on_function(_: &impl Sized) {}

#[entrait(OnModule, delegate_by = ref, alias, ref)]
mod on_module { pub fn on_module(_: &impl Sized) {} }

#[entrait(no_deps, cycle(Repo), ref)]
trait OnLeaf { fn on_leaf(&self) {} }
impl OnLeaf for App {}

#[entrait(OnPortImpl, delegate_by = DelegateOnPort, no_deps, cycle(Repo), ref)]
trait OnPort { fn on_port(&self); }
#[entrait]
impl OnPortImpl for App { fn on_port(_: &impl Sized) {} }
impl DelegateOnPort<Self> for App { type Target = App; }

#[entrait(alias, no_deps, ?Send, async_trait, associated_future, delegate_by = ref, cycle(Repo), ref)]
trait OnAlias: Send {}

#[entrait(alias, unimock, mock_api = Api, mockall, export, overrides = false)]
trait MockedAlias: Send {}

struct OnAdapter;
#[entrait(delegate_by = ref, cycle(Repo), alias)]
impl RepoImpl for OnAdapter { fn load(_: &impl Sized) {} }

struct MockedAdapter;
#[entrait(unimock, mock_api = Api, mockall, export, overrides = false)]
impl RepoImpl for MockedAdapter { fn load(_: &impl Sized) {} }

#[entrait_impl(delegate_by = ref, cycle(Repo), alias, ref)]
mod on_adapter_module {
    #[derive_impl(super::RepoImpl)]
    pub struct Sql;
    pub fn load(_: &impl Sized) {}
}

#[entrait_impl(unimock, mock_api = Api, mockall, export, overrides = false)]
mod mocked_adapter_module {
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
    let _: &dyn MockedAlias = &app;
    <OnAdapter as RepoImpl<App>>::load(&app);
    <MockedAdapter as RepoImpl<App>>::load(&app);
    <on_adapter_module::Sql as RepoImpl<App>>::load(&app);
    <mocked_adapter_module::Sql as RepoImpl<App>>::load(&app);
}
