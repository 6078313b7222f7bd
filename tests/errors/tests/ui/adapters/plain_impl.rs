use entrait::*;

#[entrait(port)]
trait Repo {
    fn load(&self) -> u8;
}

struct Table(u8);

#[entrait]
impl Repo for Table {
    fn load(&self) -> u8 {
        self.0
    }
}

struct Twice<A>(A);

#[entrait]
impl<A: RepoImpl> RepoImpl for Twice<A> {
    fn load(deps: &impl Sized) -> u8 {
        A::load(deps) * 2
    }
}

#[entrait(port, delegate_by = ref)]
trait Mail {}

fn main() {
    Table(1).load();
}
