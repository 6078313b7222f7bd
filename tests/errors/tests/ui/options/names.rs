//! A trait's name that is missing, misplaced or not wanted.
use entrait::*;

struct App;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait]
mod user_store { pub fn count(_: &impl Sized) {} }
fn uses_store() { user_store::count(&()) }

#[entrait(same)]
mod same { pub fn run(_: &impl Sized) {} }
fn uses_same() { same::run(&()) }

#[entrait]
fn fetch_user(_: &impl Sized) {}

#[entrait(export)]
fn only_options(_: &impl Sized) {}

#[entrait("Quoted")]
fn quoted(_: &impl Sized) {}

#[entrait(no_deps, Last)]
fn last() {}

#[entrait(Generic<T>)]
fn generic(_: &impl Sized) {}

#[entrait(NoComma no_deps)]
fn no_comma() {}

#[entrait(Other, alias)]
trait Aliased: Send {}

#[entrait_impl(Other)]
mod adapter_module {
    #[derive_impl(super::RepoImpl)]
    pub struct Sql;
    pub fn load(_: &impl Sized) {}
}

fn main() {
    let app = Impl::new(App);
    fetch_user(&app);
    only_options(&app);
    quoted(&app);
    app.last();
    app.generic();
    app.no_comma();
    let _: &dyn Aliased = &app;
    <adapter_module::Sql as RepoImpl<App>>::load(&app);
}
