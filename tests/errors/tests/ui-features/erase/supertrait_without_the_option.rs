use entrait::*;

#[entrait(port)]
trait Base {
    async fn base(&self) -> u8;
}

#[entrait(port, erase)]
trait Repo: Base {
    fn load(&self) -> u8;
}

#[entrait(Load, erase)]
fn load(deps: &impl Repo) -> u8 {
    deps.load()
}

fn main() {}
