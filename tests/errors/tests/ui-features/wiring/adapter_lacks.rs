use entrait::*;

#[entrait]
trait Clock { fn now(&self) -> u64; }
#[entrait(port)]
trait Ids { fn next_id(&self) -> u64; }
#[entrait(port)]
trait Salt { type Kind; fn salt(&self) -> Self::Kind; }

struct Timestamps;
struct Stored(u8);

#[entrait]
impl IdsImpl for Timestamps {
    fn next_id(deps: &impl Clock) -> u64 { deps.now() }
}

#[entrait]
impl SaltImpl for Stored {
    type Kind = u8;
    fn salt(&self) -> u8 { self.0 }
}

#[entrait(Register)]
fn register(deps: &impl Ids) -> u64 { deps.next_id() }

#[entrait_app(select(Ids = Timestamps, Salt = Stored))]
struct App;

#[entrait_context(parent = App)]
struct Request;

assert_wired!(Request: Register);
assert_wired!(App: Salt);

fn main() {}
