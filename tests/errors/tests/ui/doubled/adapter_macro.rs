//! An adapter whose functions come from a macro call.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

macro_rules! loader { () => { fn load(_: &impl Sized) {} }; }
struct Sql;
#[entrait]
impl RepoImpl for Sql { loader!(); }

fn main() {
    <Sql as RepoImpl<()>>::load(&Impl::new(()));
}
