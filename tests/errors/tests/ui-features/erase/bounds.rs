use entrait::*;

#[entrait(port)]
trait Clock {
    async fn now(&self) -> u64;
}

#[entrait(Double)]
fn double(_: &impl Sized) -> u64 { 2 }

#[entrait(erase)]
trait Fine {
    fn fine(&self) -> u64;
}

#[entrait(Stamp, erase)]
async fn stamp(deps: &(impl Fine + Clock)) -> u64 { deps.now().await + deps.fine() }

#[entrait(Several, erase)]
mod several {
    pub fn one(deps: &impl super::Double) -> u64 { deps.double() }
    pub fn two(deps: &impl super::Double) -> u64 { deps.double() }
}

#[entrait(Copies, erase)]
fn copies(deps: &impl Clone) { let _ = deps.clone(); }

#[entrait(Lasts, erase)]
fn lasts(_: &(impl Fine + 'static)) {}

#[entrait(erase)]
trait Heir: Double {}

#[entrait(Caller, erase)]
async fn caller(deps: &(impl Stamp + Several + Copies + Lasts + Heir)) -> u64 { deps.stamp().await + deps.one() }

fn main() {}
