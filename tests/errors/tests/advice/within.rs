//! Units of work, and the functions that run within them.

use super::*;

// > add `unit = Kind`, or remove it
mod on_commit_outside {
    use super::*;
    #[entrait_blueprint(app(App), scope(Request, on_commit, unit = Atomic))]
    mod wiring {
        use super::*;
    }
}

// > cannot be cloned; remove `Clone` here
mod cloned_actions {
    use super::*;
    #[entrait_blueprint(app(App), scope(Keeps, unit = Atomic, on_commit, derive()))]
    mod wiring {
        use super::*;
    }
}

// > add `within = Atomic` to the `#[entrait(..)]` of the function that needs it, or of one that calls it, and let that function return a `Result`
mod only_within_option {
    use super::*;
    #[entrait(port)] trait Repo { fn put(&self) {} }
    impl Repo for Tx {}
    #[entrait(Save, within = Atomic)] fn save(_: &impl Repo) -> Result<(), ()> { Ok(()) }
    #[entrait_blueprint(app(App), scope(Job), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped(provides(Repo))] fn begin() -> Tx { Tx }
    }
    assert_wired!(Job: Save);
}

// > let a singleton provide that port too
mod only_within_singleton {
    use super::*;
    #[entrait(port)] trait Journal { fn note(&self) {} }
    impl Journal for Pool {}
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Box<dyn Journal>)))]
    mod wiring {
        use super::*;
        #[singleton(provides(Journal))] fn pool() -> Pool { Pool }
        #[scoped(provides(Journal))] fn notes() -> Box<dyn Journal> { Box::new(Pool) }
    }
    assert_wired!(App: Journal);
}

// > add `on_commit` to its scope in the blueprint: `scope(Name, unit = Kind, .., on_commit)`
mod keeps_no_actions {
    use super::*;
    #[entrait(Notify, within = Atomic)] fn notify(_: &impl units::OnCommit) -> Result<(), ()> { Ok(()) }
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx), on_commit))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Tx { Tx }
    }
    assert_wired!(App: Notify);
}

// > which has one adapter for each port; remove one
mod provided_twice {
    use super::*;
    #[entrait(port)] trait Repo { fn put(&self) {} }
    impl Repo for Pool {}
    impl Repo for Tx {}
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx, Id)))]
    mod wiring {
        use super::*;
        #[singleton(provides(Repo))] fn pool() -> Pool { Pool }
        #[scoped(provides(Repo))] fn begin() -> Tx { Tx }
        #[scoped] fn other() -> Id { Id }
    }
    assert_wired!(App: Repo);
}

// > write the port's own name in both places
mod two_names {
    use super::*;
    #[entrait(port)] trait Repo { fn put(&self) {} }
    impl Repo for Pool {}
    impl Repo for Tx {}
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[singleton(provides(Repo))] fn pool() -> Pool { Pool }
        #[scoped(provides(Repo))] fn begin() -> Tx { Tx }
    }
    assert_wired!(App: Repo);
}

// > write `-> Result<Option<u8>, Error>`
mod no_result {
    use super::*;
    #[entrait(Maybe, within = Atomic)] async fn maybe(_: &impl Sized) -> Result<Option<u8>, Error> { Ok(None) }
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic))]
    mod wiring {
        use super::*;
    }
    assert_wired!(App: Maybe);
}

// > return `Result<Receipt, Error>`
mod unnamed_result {
    use super::*;
    struct Receipt;
    #[entrait(Keep, within = Atomic)] fn keep(_: &impl Sized) -> Result<Receipt, Error> { Ok(Receipt) }
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic))]
    mod wiring {
        use super::*;
    }
    assert_wired!(App: Keep);
}

// > remove that bound, and call the function itself with `deps`
mod recursion {
    use super::*;
    #[entrait(Again, within = Atomic)] fn again(deps: &impl Sized, left: u8) -> Result<(), ()> {
        if left == 0 { Ok(()) } else { again(deps, left - 1) }
    }
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic))]
    mod wiring {
        use super::*;
    }
    assert_wired!(App: Again);
}

// > take `deps: &impl Bounds` first, or remove `within`
mod exclusive_deps_of_a_unit {
    use super::*;
    #[entrait(Shares, within = Atomic)] fn shares(_: &impl Sized) -> Result<(), ()> { Ok(()) }
    #[entrait(Changes)] fn changes(_: &mut impl Sized) -> Result<(), ()> { Ok(()) }
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic))]
    mod wiring {
        use super::*;
    }
    assert_wired!(App: Shares, Changes);
}

// > or be `impl Trait`; return an owned type
mod borrowed_result {
    use super::*;
    #[entrait(Lends, within = Atomic)] fn lends(deps: &impl ParamRef<u8>) -> Result<u8, ()> { Ok(*deps.param_ref()) }
    #[entrait_blueprint(app(App, inputs(u8)), scope(InTx, unit = Atomic))]
    mod wiring {
        use super::*;
    }
    assert_wired!(App: Lends);
}

// > write `within = Kind`
mod no_kind {
    use super::*;
    #[entrait(Vague, within = Atomic)] fn vague(_: &impl Sized) -> Result<(), ()> { Ok(()) }
}

// > remove them, and let a constructor read the caller's value: `deps: &impl ParamRef<User>`
mod unit_inputs {
    use super::*;
    #[entrait(Save, within = Atomic)] fn save(_: &impl ParamRef<Tx>) -> Result<(), ()> { Ok(()) }
    #[entrait_blueprint(app(App), scope(Request, inputs(User)), scope(First, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::*;
        #[scoped] fn begin(_deps: &impl ParamRef<User>) -> Tx { Tx }
    }
    assert_wired!(Request: Save);
}

// > build all its values there, or give `Second` another kind
mod two_scopes {
    use super::*;
    #[entrait_blueprint(app(App), scope(First, unit = Atomic), scope(Second, unit = Queue))]
    mod wiring {
        use super::*;
    }
}

// > write `parent = App` on a plain struct
mod orphan {
    use super::*;
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
    }
    #[entrait_context(parent = App, unit = Atomic)] struct Orphan(User);
}

// > add one to its blueprint: `scope(Name, unit = Other, builds(..))`
mod no_scope_blueprint {
    use super::*;
    struct Other;
    #[entrait(Unknown, within = Other)] async fn unknown(_: &impl ParamRef<Tx>) -> Result<(), Error> { Ok(()) }
    #[entrait_blueprint(app(App), scope(Job), scope(InTx, unit = Atomic, builds(Tx), error = Error), scope(Name, unit = Other, builds(Tx), error = Error))]
    mod wiring {
        use super::*;
        #[scoped] async fn begin() -> Result<Tx, Error> { Ok(Tx) }
    }
    assert_wired!(Job: Unknown);
}

// > write `#[entrait_context(parent = App, unit = Other)]` and implement `entrait::contexts::Unit` for it, with its fields set: `Name<contexts::Set<Field>>`
mod no_scope_by_hand {
    use super::*;
    struct Other;
    #[entrait(Unknown, within = Other)] async fn unknown(_: &impl ParamRef<Tx>) -> Result<(), Error> { Ok(()) }
    #[entrait_app] struct App;
    #[entrait_context(parent = App, unit = Other)] struct InTx(Tx);
    impl<D, E> entrait::contexts::Unit<D, E> for InTx<contexts::Set<Tx>> {
        fn begin(_: &D) -> Result<Self, E> { Ok(InTx::new().param_set(Tx)) }
        fn finish(self, _: &D) -> Result<(), E> { Ok(()) }
    }
    assert_wired!(App: Unknown);
}

// > add `impl From<DbError> for Error`
mod unconverted {
    use super::*;
    struct DbError;
    impl From<DbError> for Error { fn from(_: DbError) -> Self { Error } }
    #[entrait(Unconverted, within = Atomic)] async fn unconverted(_: &impl Sized) -> Result<(), Error> { Ok(()) }
    #[entrait_blueprint(app(App), scope(Job), scope(InTx, unit = Atomic, builds(Tx), error = DbError))]
    mod wiring {
        use super::*;
        #[scoped] async fn begin() -> Result<Tx, DbError> { Ok(Tx) }
    }
    assert_wired!(Job: Unconverted);
}

// > make the function `async`
mod blocking_function {
    use super::*;
    #[entrait(Blocking, within = Atomic)] async fn blocking(_: &impl Sized) -> Result<(), Error> { Ok(()) }
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx), error = Error))]
    mod wiring {
        use super::*;
        #[scoped] async fn begin() -> Result<Tx, Error> { Ok(Tx) }
    }
    assert_wired!(App: Blocking);
}

// > or the unit's constructors and hooks sync
mod blocking_unit {
    use super::*;
    #[entrait(Blocking, within = Atomic)] fn blocking(_: &impl Sized) -> Result<(), Error> { Ok(()) }
    #[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx), error = Error))]
    mod wiring {
        use super::*;
        #[scoped] fn begin() -> Result<Tx, Error> { Ok(Tx) }
    }
    assert_wired!(App: Blocking);
}

// > in a blueprint, give it a `#[singleton]`, or list it under the `inputs` of the app or of the caller's scope
mod no_value_blueprint {
    use super::*;
    #[entrait(Personal, within = Atomic)] async fn personal(_: &(impl ParamRef<User> + ParamRef<Pool> + ParamRef<Config>)) -> Result<(), Error> { Ok(()) }
    #[entrait_blueprint(app(App, inputs(Config)), scope(Job, inputs(User)), scope(InTx, unit = Atomic))]
    mod wiring {
        use super::*;
        #[singleton] fn pool() -> Pool { Pool }
    }
    assert_wired!(Job: Personal);
}

// > `Name::enter(Arc::clone(&app), ..)`, or `Scope::enter(Arc::clone(&app), ())` where there is no scope
mod detach {
    use super::*;
    use std::sync::Arc;
    #[entrait(Later)] fn later(_: &impl Detach) {}
    #[entrait_blueprint(app(App), scope(Job))]
    mod wiring {
        use super::*;
    }
    fn detaches(app: Arc<Impl<App>>) {
        Job::enter(Arc::clone(&app)).later();
        Scope::enter(Arc::clone(&app), ()).later();
    }
}
