//! Mistakes in `#[entrait_context]`.
use entrait::*;

#[entrait_app]
struct App;

#[entrait_context]
struct Twice {
    name: String,
    city: String,
}

#[entrait_context]
struct Generic<V> {
    value: V,
    count: u8,
}

#[entrait_context(parnet = App)]
struct Misspelt;

#[entrait_context(parent)]
struct NoParent;

#[entrait_context(parent = App, parent = App, colour, pub debug = false)]
struct Crowded;

#[entrait_context]
enum Kind {}

macro_rules! wide {
    ($($n:literal)*) => {
        #[entrait_context]
        struct Wide($([u8; $n], [u16; $n], [u32; $n], [u64; $n], [i8; $n],)*);
    };
}
wide!(0 1 2 3 4 5 6 7 8 9 10 11 12);

fn main() {
    let _: Option<(Kind, Wide, Generic<u8>)> = None;
    let _ = Twice::new().param_set(String::new());
    let _ = (Scope::enter(&Impl::new(App), Misspelt::new()), NoParent::new(), Crowded::new());
}
