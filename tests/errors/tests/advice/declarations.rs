//! A blueprint's options, and the signatures of its constructors.

use super::*;

// > name the app to generate: `#[entrait_blueprint(app(pub App))]`
mod unnamed_app {
    use super::*;
    #[entrait_blueprint(app(pub App))]
    mod wiring {
        use super::*;
    }
}

// > name the type to generate first: `app(pub Name, ..)`
mod unnamed_type {
    use super::*;
    #[entrait_blueprint(app(pub Name, inputs(u8)))]
    mod wiring {
        use super::*;
    }
}

// > unknown option `scpoe`; did you mean `scope`?
mod misspelt_option {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job))]
    mod wiring {
        use super::*;
    }
}

// > give the scope another name
mod name_taken {
    use super::*;
    #[entrait_blueprint(app(App), scope(Request))]
    mod wiring {
        use super::*;
    }
}

// > write `inputs(Type, ..)`
mod inputs_list {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, inputs(u8)))]
    mod wiring {
        use super::*;
    }
}

// > goes on a module of constructors; remove it here
mod no_module {
    use super::*;
    struct NoModule;
}

// > a constructor has one lifecycle; remove this one
mod two_lifecycles {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn two_lifecycles() -> u8 { 0 }
    }
}

// > goes on a function that returns the value; remove it here
mod no_function {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        pub const NO_FUNCTION: u8 = 0;
    }
}

// > call it from a safe constructor
mod unsafe_constructor {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        unsafe fn unchecked() -> u32 { 0 }
        #[singleton] fn checked() -> u32 { unsafe { unchecked() } }
    }
}

// > take the values that it needs: `&Type`
mod early_deps {
    use super::*;
    #[entrait_blueprint(app(App, inputs(Config)))]
    mod wiring {
        use super::*;
        #[singleton] fn early(_: &Config) -> u64 { 0 }
    }
}

// > a scope only shares its app; write `deps: &impl Bounds`
mod exclusive_deps {
    use super::*;
    #[entrait_blueprint(app(App), scope(Job, builds(i8)))]
    mod wiring {
        use super::*;
        #[scoped] fn exclusive(_: &impl Sized) -> i8 { 0 }
    }
}

// > a constructor cannot be generic; write a type in place of `V`
mod generic_constructor {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn generic() -> Vec<u8> { Vec::new() }
    }
}

// > write a type in place of `impl Sized`, such as a `Box<dyn Trait>`
mod opaque_constructor {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton] fn opaque() -> Box<dyn Send + Sync> { Box::new(()) }
    }
}

// > write `Result<Value, Error>`
mod fallible_without_argument {
    use super::*;
    #[entrait_blueprint(app(App, error = std::fmt::Error))]
    mod wiring {
        use super::*;
        #[singleton(fallible)] fn unnamed() -> Result<Pool, std::fmt::Error> { Ok(Pool) }
    }
}

// > put `#[singleton]` on such a function, and let it call this one
mod constructor_in_impl {
    use super::*;
    struct Cache;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        impl Cache { pub fn new() -> Self { Cache } }
        #[singleton] fn cache() -> Cache { Cache::new() }
    }
}

// > write `fn owned(whole: &Whole) -> &Part`
mod view_lends {
    use super::*;
    struct Whole(Queue);
    #[entrait_blueprint(app(App, inputs(Whole)))]
    mod wiring {
        use super::*;
        #[view] fn owned(whole: &Whole) -> &Queue { &whole.0 }
    }
}

// > or make it a `#[singleton]` or `#[scoped]`
mod view_singleton {
    use super::*;
    #[entrait_blueprint(app(App, inputs(Pool)))]
    mod wiring {
        use super::*;
        #[singleton] fn owned(_: &Pool) -> Queue { Queue }
    }
}

// > a blueprint derives only `Debug` and `Clone`; implement this trait by hand
mod other_derive {
    use super::*;
    #[entrait_blueprint(app(Other))]
    mod wiring {
        use super::*;
    }
    impl Default for Other { fn default() -> Self { Other::build().into_inner() } }
}

// > in a blueprint, add the option: `app(App, derive(Debug))`
mod supertrait_of_the_app {
    use super::*;
    #[derive(Debug)] struct Memory;
    #[entrait(port)] trait Shown: std::fmt::Debug { fn show(&self) {} }
    impl Shown for Memory {}
    #[entrait_blueprint(app(App, derive(Clone, Debug)))]
    mod wiring {
        use super::*;
        #[singleton(provides(Shown))] fn memory() -> std::sync::Arc<Memory> { Memory.into() }
    }
    assert_wired!(App: Shown);
}

// > `app(Name, derive(Clone))` or `scope(Name, derive(Clone))`
mod supertrait_of_a_scope {
    use super::*;
    #[derive(Clone)] struct Memory;
    #[entrait(port)] trait Copied: Clone { fn copy(&self) {} }
    impl Copied for Memory {}
    #[entrait_blueprint(app(App, derive(Clone)), scope(Job, derive(Clone)))]
    mod wiring {
        use super::*;
        #[singleton(provides(Copied))] fn memory() -> Memory { Memory }
    }
    assert_wired!(Job: Copied);
}

// > if it is the app's state, add `impl Clock for App { .. }`
mod leaf_of_a_scope {
    use super::*;
    #[entrait] trait Clock { fn now(&self) -> u64; }
    #[entrait(Stamp)] fn stamp(deps: &(impl Clock + ParamRef<User>)) -> u64 { deps.now() }
    #[entrait_blueprint(app(App), scope(Signed, inputs(User)))]
    mod wiring {
        use super::*;
    }
    impl Clock for App { fn now(&self) -> u64 { 0 } }
    assert_wired!(Signed: Stamp);
}

// > `#[singleton(provides(Clock))]` in a blueprint
mod no_adapter_singleton {
    use super::*;
    #[entrait(port)] trait Clock { fn now(&self) {} }
    impl Clock for Config {}
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton(provides(Clock))] fn config() -> Config { Config }
    }
    assert_wired!(App: Clock);
}
