//! A port that does not say which supertrait a type comes from.
use entrait::*;

trait Keyed { type Key; }
trait Named { type Name; }
#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo: Keyed + Named { fn load(&self, key: Self::Key); }

fn uses<D: Repo>(repo: &D, key: D::Key) {
    repo.load(key);
}

fn main() {}
