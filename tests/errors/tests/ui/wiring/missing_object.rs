//! An app that lacks an `AsRef` or a `Borrow`.
use entrait::*;

#[entrait(delegate_by = ref)]
trait Clock { fn now(&self); }
#[entrait(delegate_by = Borrow)]
trait Log { fn log(&self); }
#[entrait(delegate_by = ref)]
trait Counter { fn bump(&mut self); }
#[entrait(MailImpl, delegate_by = ref)]
trait Mail { fn send(&self); }
#[entrait(RepoImpl, delegate_by = Borrow)]
trait Repo { fn load(&self); }

struct Shop;
assert_wired!(Shop:
    Clock,
    Log,
    Counter,
    Mail,
    Repo,
);

fn main() {}
