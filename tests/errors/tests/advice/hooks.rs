//! The hooks that end a value or nest it.

use super::*;

// > write a `#[singleton]` that returns `Config`, in place of any input of that type
mod of_an_input {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn config() -> Config { Config }
        #[stop] fn of_an_input(_: &Config) {}
    }
}

// > write `#[finish]`, and take `Tx` by value
mod stop_of_a_scoped_value {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn tx() -> Tx { Tx }
        #[finish] fn of_a_scoped_value(_: Tx) {}
    }
}

// > write `#[stop]`, and take `&Pool`
mod finish_of_a_singleton {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Pool { Pool }
        #[stop] fn of_a_singleton(_: &Pool) {}
    }
}

// > for `#[finish]` to end; make it `#[scoped]`
mod finish_of_a_transient_scoped {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, builds(Id)))]
    mod wiring {
        use super::*;
        #[scoped] fn id() -> Id { Id }
        #[finish] fn of_a_transient(_: Id) {}
    }
}

// > or implement `Drop`
mod finish_of_a_transient_dropped {
    use super::*;
    struct Id;
    impl Drop for Id { fn drop(&mut self) {} }
    #[entrait_blueprint(app(App), scope(Job, builds(Id)))]
    mod wiring {
        use super::*;
        #[transient] fn id() -> Id { Id }
    }
}

// > others may still have the app when it stops; take `&Pool`
mod stop_by_value {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Pool { Pool }
        #[stop] fn by_value(_: &Pool) {}
    }
}

// > do both in one hook
mod ended_twice {
    use super::*;
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn tx() -> Tx { Tx }
        #[finish] fn commit_and_close(_: Tx) {}
        #[abort] fn roll_back_and_close(_: Tx) {}
    }
}

// > `Id` is transient; make it `#[singleton]` or `#[scoped]`, and take `&Id`
mod takes_a_transient_singleton {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, builds(Tx, Id)))]
    mod wiring {
        use super::*;
        #[scoped] fn tx() -> Tx { Tx }
        #[singleton] fn id() -> Id { Id }
        #[finish] fn takes_a_transient(_: Tx, _: &Id) {}
    }
}

// > `Id` is transient; make it `#[singleton]` or `#[scoped]`, and take `&Id`
mod takes_a_transient_scoped {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, builds(Tx, Id)))]
    mod wiring {
        use super::*;
        #[scoped] fn tx() -> Tx { Tx }
        #[scoped] fn id() -> Id { Id }
        #[finish] fn takes_a_transient(_: Tx, _: &Id) {}
    }
}

// > do this work in a hook of `Queue`
mod takes_a_later_value {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Pool { Pool }
        #[singleton] fn queue(_: &Pool) -> Queue { Queue }
        #[stop] fn takes_a_later_value(_: &Queue, _: &Pool) {}
    }
}

// > take only what the app holds
mod takes_a_scoped_value {
    use super::*;
    #[entrait_blueprint(app(App, inputs(Config)))]
    mod wiring {
        use super::*;
        #[singleton] fn queue() -> Queue { Queue }
        #[stop] fn flush(_: &Queue, _: &Config) {}
    }
}

// > `App` runs `can_fail`, which can fail; add `error = Type` after `App`
mod can_fail_stop {
    use super::*;
    #[entrait_blueprint(app(App, error = ()))]
    mod wiring {
        use super::*;
        #[singleton] fn queue() -> Queue { Queue }
        #[stop] fn can_fail(_: &Queue) -> Result<(), ()> { Ok(()) }
    }
}

// > write `fn of_nothing(value: &Value)`
mod of_nothing {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Pool { Pool }
        #[stop] fn of_nothing(_value: &Pool) {}
    }
}

// > write its type as a constructor's is written, with type parameters where they differ
mod unmatched {
    use super::*;
    pub struct Tx<Kind>(Kind);
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx<u8>)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx<u8> { Tx(0) }
        #[finish] fn commit<Kind>(_: Tx<Kind>) {}
    }
}

// > both match `Tx<u8>`; remove one
mod both_match_removed {
    use super::*;
    pub struct Tx<Kind>(Kind);
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx<u8>, Tx<u16>)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx<u8> { Tx(0) }
        #[scoped] fn begin_wide() -> Tx<u16> { Tx(0) }
        #[finish] fn close<Value>(_: Value) {}
    }
}

// > or write a `#[finish]` hook for exactly `Tx<u8>`, which comes first
mod both_match_exact {
    use super::*;
    pub struct Tx<Kind>(Kind);
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx<u8>)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx<u8> { Tx(0) }
        #[finish] fn commit<Kind>(_: Tx<Kind>) {}
        #[finish] fn close<Value>(_: Value) {}
        #[finish] fn exact(_: Tx<u8>) {}
    }
}

// > write a type in place of `Log`
mod undecided {
    use super::*;
    #[entrait_blueprint(app(App, inputs(Config)), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[finish] fn commit(_: Tx, _: &Config) {}
    }
}

// > list it in one: `scope(Name, unit = Kind, builds(Tx))`
mod no_unit {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, builds(Tx)), scope(Name, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[nest] fn savepoint(_: &Tx) -> Tx { Tx }
        #[abort] fn roll_back(_: Tx) {}
    }
}

// > is already nested by `savepoint`; remove one
mod nested_twice {
    use super::*;
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[nest] fn again(_: &Tx) -> Tx { Tx }
    }
}

// > write `fn takes_nothing(outer: &Value) -> Value`
mod nest_takes_nothing {
    use super::*;
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[nest] fn takes_nothing(_outer: &Tx) -> Tx { Tx }
    }
}

// > log or ignore this one in the hook
mod abort_fails {
    use super::*;
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[abort] fn fails(_: Tx) { let _ = Ok::<(), ()>(()); }
    }
}

// > the caller keeps the outer value; take `&Tx`
mod nest_by_value {
    use super::*;
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[nest] fn takes(_: &Tx) -> Tx { Tx }
    }
}

// > return `Tx`, or a `Result` of it
mod nest_gives_another {
    use super::*;
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx), error = ()))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[nest] fn gives_another(_: &Tx) -> Result<Tx, ()> { Ok(Tx) }
    }
}

// > make it `#[scoped]`, and list it in that unit's `builds`
mod nest_of_a_singleton {
    use super::*;
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx, Pool)))]
    mod wiring {
        use super::*;
        #[scoped] fn pool() -> Pool { Pool }
        #[scoped] fn begin() -> Tx { Tx }
        #[nest] fn of_a_singleton(_: &Pool) -> Pool { Pool }
    }
}

// > add `error = Type` after `InFallible`
mod can_fail_nest {
    use super::*;
    #[entrait_blueprint(app(App), scope(InFallible, error = (), unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
        #[nest] fn savepoint(_: &Tx) -> Result<Tx, ()> { Ok(Tx) }
    }
    #[entrait(Save, within = Atomic)] fn save(_: &impl ParamRef<Tx>) -> Result<(), ()> { Ok(()) }
    #[entrait(SaveTwo, within = Atomic)] fn save_two(deps: &impl Save) -> Result<(), ()> { deps.save() }
    assert_wired!(App: SaveTwo);
}

// > add `#[finish] fn commit(value: Box<Tx<2>>)`
mod never_finished {
    use super::*;
    pub struct Tx<const N: u8>;
    impl<const N: u8> units::MustFinish for Tx<N> {}
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Box<Tx<2>>)))]
    mod wiring {
        use super::*;
        #[scoped] fn boxed() -> Box<Tx<2>> { Box::new(Tx) }
        #[finish] fn commit(_value: Box<Tx<2>>) {}
    }
}
