//! Traits that the app has and its scopes do not.
use entrait::*;

#[entrait]
trait Counter {
    fn bump(&mut self);
}
#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo {}
struct Sql;
#[entrait]
impl RepoImpl for Sql {}

#[entrait_app]
struct App;
impl Counter for App {
    fn bump(&mut self) {}
}
impl DelegateRepo<Self> for App {
    type Target = Sql;
}
#[entrait_context(parent = App)]
struct Request;

fn count(_: &impl Counter) {}
fn load(_: &impl Repo) {}

fn main() {
    let app = Impl::new(App);
    let scope = Scope::enter(&app, Request::new());
    count(&scope);
    load(&scope);
}
