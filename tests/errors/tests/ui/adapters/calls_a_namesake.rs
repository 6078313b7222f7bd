use entrait::*;

#[entrait(port)]
trait Orders {
    fn count(&self) -> u8;
}

#[entrait(port)]
trait Products {
    fn count(&self) -> u8;
    fn is_empty(&self) -> bool;
}

struct Both;

#[entrait]
impl OrdersImpl for Both {
    fn count(_: &impl Sized) -> u8 {
        1
    }
}

#[entrait]
impl ProductsImpl for Both {
    fn count(_: &impl Sized) -> u8 {
        0
    }

    fn is_empty(deps: &impl Sized) -> bool {
        Self::count(deps) == 0
    }
}

fn main() {}
