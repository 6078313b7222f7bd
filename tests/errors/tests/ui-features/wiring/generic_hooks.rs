use entrait::*;

pub struct Atomic;
pub struct Tx<Kind>(Kind);
pub struct Lock<Kind>(Kind);

#[entrait_blueprint(app(Unmatched), scope(InUnmatched, unit = Atomic, builds(Tx<u8>)))]
mod unmatched {
    use super::*;
    #[scoped] fn begin() -> Tx<u8> { Tx(0) }
    #[finish] fn commit<Kind>(_: Lock<Kind>) {}
}

#[entrait_blueprint(app(Twice), scope(InTwice, unit = Atomic, builds(Tx<u8>, Tx<u16>)))]
mod twice {
    use super::*;
    #[scoped] fn begin() -> Tx<u8> { Tx(0) }
    #[scoped] fn begin_wide() -> Tx<u16> { Tx(0) }
    #[finish] fn commit<Kind>(_: Tx<Kind>) {}
    #[finish] fn close<Value>(_: Value) {}
}

#[entrait_blueprint(app(Undecided), scope(InUndecided, unit = Atomic, builds(Tx<u8>)))]
mod undecided {
    use super::*;
    #[scoped] fn begin() -> Tx<u8> { Tx(0) }
    #[finish] fn commit<Log>(_: Tx<u8>, _: &Log) {}
}

#[entrait_blueprint(app(NoUnit), scope(Job, builds(Tx<u8>, Tx<u16>)))]
mod no_unit {
    use super::*;
    #[scoped] fn begin() -> Tx<u8> { Tx(0) }
    #[scoped] fn begin_wide() -> Tx<u16> { Tx(0) }
    #[abort] fn roll_back<Kind>(_: Tx<Kind>) {}
}

fn main() {}
