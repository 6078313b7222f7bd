use entrait::*;

#[entrait(Show, erase)]
fn show<T: ToString>(_: &impl Sized, value: T) -> String { value.to_string() }

#[entrait(Tools, erase)]
mod tools {
    pub fn fine(_: &impl Sized) {}
    pub fn changes(_: &mut impl Sized) {}
    pub fn lists(_: &impl Sized) -> impl Iterator<Item = u8> { 0..1 }
}

#[entrait(port, erase)]
trait Repo {
    async fn find(&self, key: impl AsRef<str> + Send) -> u8;
}

#[entrait(erase)]
trait Keyed {
    type Key;
}

#[entrait(erase)]
trait Twin {
    fn twin(&self) -> Self;
}

#[entrait(Caller, erase)]
async fn caller(deps: &(impl Repo + Tools + Keyed + Show<u8>)) -> u8 { deps.find("").await }

fn main() {}
