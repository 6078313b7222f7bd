use entrait::*;

trait Keyed<'a> {
    type Key;
}
trait Named {}

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo {
    fn count(&self) -> usize;
}

struct Sql;

#[entrait]
impl RepoImpl for Sql {
    fn count<D>(_: &D) -> usize
    where
        D: Keyed<'static> + Named + for<'a> From<&'a str>,
        D::Key: Copy,
    {
        size_of::<D::Key>()
    }
}

fn main() {}
