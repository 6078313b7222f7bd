//! An associated type of the deps, without the trait that it comes from.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait]
trait Keyed { type Key; }
#[entrait]
trait Named { type Name; }

struct Sql;
#[entrait]
impl RepoImpl for Sql {
    fn load<D: Keyed + Named>(_: &D) where D::Key: Clone {}
}

fn uses<T: Keyed<Key = u8> + Named>(app: &Impl<T>) { <Sql as RepoImpl<T>>::load(app) }

fn main() {}
