use entrait::*;

#[entrait]
trait Limits {
    const SEATS: u32;
}

const SEATS: u32 = <Stub as Limits>::SEATS;

fn main() {}
