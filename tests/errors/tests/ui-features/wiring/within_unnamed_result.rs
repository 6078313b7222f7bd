use entrait::*;

struct Atomic;
struct Receipt;

#[entrait(Save, within = Atomic)]
async fn save(_: &impl Sized) -> Receipt { Receipt }

#[entrait(Keep, within = Atomic)]
fn keep(_: &impl Sized) -> Receipt { Receipt }

#[entrait_blueprint(app(App), scope(InTx, unit = Atomic))]
mod wiring {
    use super::*;
}

assert_wired!(App: Save);

fn main() {
    let _ = App::build().keep();
}
