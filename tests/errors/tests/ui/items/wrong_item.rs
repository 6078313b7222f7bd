//! An attribute on an item that it cannot take.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait(Kind)]
enum Colour { Red }

#[entrait]
struct Config;

#[entrait]
const LIMIT: u8 = 1;

#[entrait]
type Id = u8;

struct Service;
impl Service {
    #[entrait(Run)]
    fn run(&self) {}
}

#[entrait]
impl Config { fn new() -> Self { Self } }

#[entrait_impl]
fn helper() {}

struct Sql;
#[entrait_impl]
impl RepoImpl for Sql { fn load(_: &impl Sized) {} }

#[entrait(MailImpl, delegate_by = ref)]
trait Mail { fn send(&self); }
#[entrait_dyn_impl]
impl MailImpl for Sql { fn send(_: &impl Sized) {} }

fn main() {
    let _: (_, _, Id) = (Colour::Red, Config::new(), LIMIT);
    Service.run();
    helper();
    <Sql as RepoImpl<()>>::load(&Impl::new(()));
    let _: &dyn MailImpl<()> = &Sql;
}
