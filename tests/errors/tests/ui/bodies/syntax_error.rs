//! A syntax error in a body is reported once, where it is.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait(Count)]
fn count(_: &impl Sized) { let total = ; }

#[entrait(Users)]
mod users { pub fn total(deps: &impl super::Count) { deps.; } }

struct Sql;
#[entrait]
impl RepoImpl for Sql { fn load(_: &impl Sized) { let rows = ; } }

#[entrait(MailImpl, delegate_by = DelegateMail)]
trait Mail { fn send(&self) { let sent = ; } }
fn uses_mail(deps: &impl Mail) { deps.send() }

fn main() {
    let app = Impl::new(());
    app.count();
    app.total();
    <Sql as RepoImpl<()>>::load(&app);
}
