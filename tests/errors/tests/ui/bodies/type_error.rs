//! A type error in a body is reported once, where it is.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait(Count)]
fn count(_: &impl Sized) -> u8 { "function" }

#[entrait(Users)]
mod users { pub fn total(_: &impl Sized) -> u8 { "module" } }

#[entrait]
trait Clock { fn now(&self) -> u8 { "leaf" } }

#[entrait(MailImpl, delegate_by = DelegateMail)]
trait Mail { fn sent(&self) -> u8 { "port" } }

struct Sql;
#[entrait]
impl RepoImpl for Sql { fn load(_: &impl Sized) { let _: u8 = "adapter"; } }

fn uses(deps: &(impl Count + Users + Clock + Mail)) -> u8 {
    <Sql as RepoImpl<()>>::load(&Impl::new(()));
    deps.count() + deps.total() + deps.now() + deps.sent()
}

fn main() {}
