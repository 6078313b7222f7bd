//! What a blueprint's constructors need and provide.

use super::*;

// > write one that returns `u16`
mod missing_constructor {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn first(_: &u16) -> u8 { 0 }
        #[singleton] fn needed() -> u16 { 0 }
    }
}

// > or list `u16` under `inputs`
mod missing_input {
    use super::*;
    #[entrait_blueprint(app(App, inputs(u16)))]
    mod wiring {
        use super::*;
        #[singleton] fn first(_: &u16) -> u8 { 0 }
    }
}

// > write one that returns `u32`
mod missing_in_builds_constructor {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, builds(u32)))]
    mod wiring {
        use super::*;
        #[scoped] fn needed() -> u32 { 0 }
    }
}

// > or list `u32` under `inputs`
mod missing_in_builds_input {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, inputs(u32), builds(u32)))]
    mod wiring {
        use super::*;
    }
}

// > the constructor `second`; remove one, or give one of them a newtype
mod two_constructors {
    use super::*;
    struct Second(u8);
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn first() -> u8 { 0 }
        #[singleton] fn second() -> Second { Second(1) }
    }
}

// > the constructor `also_an_input`; remove one
mod input_and_constructor {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn also_an_input() -> u16 { 1 }
    }
}

// > remove one of the needs
mod cycle {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn first(_: &u16) -> u8 { 0 }
        #[singleton] fn second(_: &u32) -> u16 { 0 }
        #[singleton] fn third() -> u32 { 0 }
    }
}

// > make `cache` `#[scoped]`
mod outlives_scoped {
    use super::*;
    #[entrait_blueprint(app(App), scope(Signed, inputs(char), builds(u8, u32)))]
    mod wiring {
        use super::*;
        #[scoped] fn user(_: &char) -> u8 { 0 }
        #[transient] fn badge(_: &u8) -> u16 { 0 }
        #[scoped] fn cache(_: u16) -> u32 { 0 }
    }
}

// > or `u8` and all that it needs singletons
mod outlives_singleton {
    use super::*;
    #[entrait_blueprint(app(App), scope(Signed, builds(u8)))]
    mod wiring {
        use super::*;
        #[singleton] fn letter() -> char { 'a' }
        #[singleton] fn user(_: &char) -> u8 { 0 }
        #[transient] fn badge(_: &u8) -> u16 { 0 }
        #[singleton] fn cache(_: u16) -> u32 { 0 }
    }
}

// > list it under that scope's `inputs`
mod input_of_another_scope_listed {
    use super::*;
    #[entrait_blueprint(app(App), scope(Signed, inputs(char), builds(u8)), scope(Anonymous, inputs(char), builds(u8)))]
    mod wiring {
        use super::*;
        #[scoped] fn user(_: &char) -> u8 { 0 }
    }
}

// > or write a `#[scoped]` constructor for it
mod input_of_another_scope_built {
    use super::*;
    #[entrait_blueprint(app(App), scope(Signed, inputs(char), builds(u8)), scope(Anonymous, builds(u8)))]
    mod wiring {
        use super::*;
        #[scoped] fn letter() -> char { 'a' }
        #[scoped] fn user(_: &char) -> u8 { 0 }
    }
}

// > take `deps: &impl ParamRef<Caller>` first, in place of this parameter
mod value_of_the_caller {
    use super::*;
    struct Kind;
    struct Caller;
    #[entrait(Run, within = Kind)] fn run(_: &impl ParamRef<u8>) -> Result<(), ()> { Ok(()) }
    #[entrait_blueprint(app(App), scope(Request, inputs(char), builds(Caller)), scope(InTx, unit = Kind, builds(u8)))]
    mod wiring {
        use super::*;
        #[scoped] fn caller(_: &char) -> Caller { Caller }
        #[scoped] fn begin(_: &impl ParamRef<Caller>) -> u8 { 0 }
    }
    assert_wired!(Request: Run);
}

// > list it under `builds` in place of `inputs`
mod given_value_built {
    use super::*;
    struct Kind;
    #[entrait_blueprint(app(App), scope(Batch, builds(u8)), scope(InTx, unit = Kind, builds(u8)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> u8 { 0 }
        #[finish] fn commit(_: u8) {}
    }
}

// > since that value is shared; take `&String`
mod moved_borrowed {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> String { String::new() }
        #[singleton] fn owner(_: &String) -> u8 { 0 }
    }
}

// > or make its constructor `#[transient]`
mod moved_transient {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[transient] fn pool() -> String { String::new() }
        #[singleton] fn owner(_: String) -> u8 { 0 }
    }
}

// > add `error = Type` after `Moved`, with a type that its error converts into
mod can_fail_constructor {
    use super::*;
    #[entrait_blueprint(app(Moved, error = ()))]
    mod wiring {
        use super::*;
        #[singleton] fn fallible() -> Result<u16, ()> { Ok(0) }
    }
}

// > share some of them as `#[singleton]` or `#[scoped]`, and take those by `&`
mod many_transients {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[transient] fn a() -> u8 { 0 }
        #[transient] fn b(_: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8) -> u16 { 0 }
        #[singleton] fn c(_: u16, _: u16, _: u16, _: u16, _: u16, _: u16, _: u16, _: u16) -> u32 { 0 }
        #[transient] fn d(_: &u32, _: &u32, _: &u32, _: &u32, _: &u32, _: &u32, _: &u32, _: &u32) -> u64 { 0 }
        #[singleton] fn e(_: u64, _: u64, _: u64, _: u64, _: u64, _: u64, _: u64, _: u64) -> i8 { 0 }
    }
}

// > take an owned value or an `Arc`, or write `'static`
mod borrowed_input {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, inputs(String, std::sync::Arc<str>, &'static str)))]
    mod wiring {
        use super::*;
    }
}

// > a value that is kept cannot; let it own what it uses, through an `Arc` or a clone
mod kept_borrow_owned {
    use super::*;
    use std::sync::Arc;
    struct Lease(Arc<Pool>);
    #[entrait_blueprint(app(App), scope(Job, builds(Lease)))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Arc<Pool> { Arc::new(Pool) }
        #[scoped] fn lease(pool: &Arc<Pool>) -> Lease { Lease(pool.clone()) }
    }
}

// > or a clone, or make it `#[transient]` and list it in no `builds`
mod kept_borrow_transient {
    use super::*;
    struct Lease<'a>(&'a Pool);
    #[entrait_blueprint(app(App), scope(Job))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Pool { Pool }
        #[transient] fn lease(pool: &Pool) -> Lease<'_> { Lease(pool) }
    }
}

// > a scope keeps what it builds; let it own what it uses, through an `Arc` or a clone
mod built_borrow_owned {
    use super::*;
    use std::sync::Arc;
    struct Cursor(Arc<Pool>);
    #[entrait_blueprint(app(App), scope(Job, builds(Cursor)))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Arc<Pool> { Arc::new(Pool) }
        #[transient] fn cursor(pool: &Arc<Pool>) -> Cursor { Cursor(pool.clone()) }
    }
}

// > or a clone, or remove it here
mod built_borrow_removed {
    use super::*;
    struct Cursor<'a>(&'a Pool);
    #[entrait_blueprint(app(App), scope(Job))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Pool { Pool }
        #[transient] fn cursor<'a>(pool: &'a Pool) -> Cursor<'a> { Cursor(pool) }
    }
}

// > give one of them a newtype such as `struct Name(u16);`
mod aliases {
    use super::*;
    type Port = u16;
    struct Retries(u16);
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn port() -> Port { 80 }
        #[singleton] fn retries() -> Retries { Retries(3) }
    }
}

// > add `fallible`, as in `#[singleton(fallible)]`
mod aliased_result_fallible {
    use super::*;
    type Outcome<T> = Result<T, ()>;
    #[entrait_blueprint(app(App, error = ()))]
    mod wiring {
        use super::*;
        #[singleton(fallible)] fn check() -> Outcome<Pool> { Err(()) }
    }
}

// > or `fallible = false` to keep the `Result`
mod aliased_result_kept {
    use super::*;
    type Outcome<T> = Result<T, ()>;
    #[entrait_blueprint(app(App, error = ()))]
    mod wiring {
        use super::*;
        #[singleton(fallible = false)] fn check() -> Outcome<Pool> { Err(()) }
    }
}

// > supply exactly the type that a `#[singleton]` provides; an input goes to `build`
mod no_singleton {
    use super::*;
    #[entrait_blueprint(app(App, inputs(Config)))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Pool { Pool }
    }
    fn supplies() { App::with(Pool).build(Config); }
}
