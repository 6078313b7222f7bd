//! An adapter's function that takes a `self` which it cannot have, or forgets its deps.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self, id: u32); }

struct OnlySelf;
#[entrait]
impl RepoImpl for OnlySelf { fn load(self, _id: u32) {} }

struct SelfAndDeps;
#[entrait]
impl RepoImpl for SelfAndDeps { fn load(&mut self, deps: &impl Sized, _id: u32) { let _ = deps; } }

struct NoDeps;
#[entrait]
impl RepoImpl for NoDeps { fn load(_id: u32) {} }

#[entrait(MailImpl, delegate_by = ref)]
trait Mail { fn send(&self, to: u32); }
#[entrait(ref)]
impl MailImpl for NoDeps { fn send(_to: u32) {} }

fn uses<A: RepoImpl<()>>(_: A) {}

fn main() {
    uses(OnlySelf);
    uses(SelfAndDeps);
    uses(NoDeps);
    let _: &dyn MailImpl<()> = &NoDeps;
}
