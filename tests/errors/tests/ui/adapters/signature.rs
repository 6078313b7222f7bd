//! An adapter whose functions are not those of its port.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self, id: u32) -> u8; }

struct WrongResult;
#[entrait]
impl RepoImpl for WrongResult { fn load(_: &impl Sized, _id: u32) -> bool { true } }

struct WrongArgument;
#[entrait]
impl RepoImpl for WrongArgument { fn load(_: &impl Sized, _id: i64) -> u8 { 0 } }

struct TooFew;
#[entrait]
impl RepoImpl for TooFew { fn load(_: &impl Sized) -> u8 { 0 } }

struct Lacking;
#[entrait]
impl RepoImpl for Lacking {}

struct Extra;
#[entrait]
impl RepoImpl for Extra {
    fn load(_: &impl Sized, _id: u32) -> u8 { 0 }
    fn save(_: &impl Sized) {}
}

fn uses<A: RepoImpl<()>>(_: A) {}

fn main() {
    uses(WrongResult);
    uses(WrongArgument);
    uses(TooFew);
    uses(Lacking);
    uses(Extra);
}
