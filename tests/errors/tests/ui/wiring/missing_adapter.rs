//! An app that selects no adapter, or a type that is none.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

fn serve(_: &impl Repo) {}
struct Shop;

struct Sql;
struct Admin;
impl DelegateRepo<Self> for Admin { type Target = Sql; }

fn main() {
    serve(&Impl::new(Shop));
}
