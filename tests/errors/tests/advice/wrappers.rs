//! Wrappers and observers.

use super::*;

// > `wraps` goes on a value of the app: a `#[singleton]`, or a field. A wrapper reads the values of a request from its deps, as `ParamRef<Type>`
mod in_a_scope {
    use super::*;
    #[entrait(port)] trait Repo { fn load(&self) {} }
    impl Repo for Pool {}
    struct Cache;
    #[entrait] impl WrapRepo for Cache { fn load(deps: &(impl Repo + ParamRef<User>)) { deps.load() } }
    #[entrait_blueprint(app(App), scope(Request, inputs(User), builds(Cache)))]
    mod wiring {
        use super::*;
        #[singleton(wraps(Repo))] fn cache() -> Cache { Cache }
        #[singleton(provides(Repo))] fn pool() -> Pool { Pool }
    }
    assert_wired!(Request: Repo);
}

// > leave it out, and it passes through
mod borrowed_from_deps {
    use super::*;
    #[entrait(port)] trait Names { fn name(&self) -> &str { "" } }
    impl Names for Pool {}
    struct Upper;
    #[entrait] impl WrapNames for Upper {}
    #[entrait_app] struct App(#[entrait(wraps(Names))] Upper, #[entrait(provides(Names))] Pool);
    assert_wired!(App: Names);
}

// > write this as an `async fn`
mod returned_future {
    use super::*;
    #[entrait(port)] trait Names { async fn count(&self) -> u8; }
    struct Upper;
    #[entrait] impl WrapNames for Upper { async fn count(deps: &impl Names) -> u8 { deps.count().await } }
}

// > move the methods that take `&mut self` or `self` to another
mod not_wrappable {
    use super::*;
    #[entrait(port)] trait Counter { fn get(&self) {} }
    #[entrait(port)] trait Adder { fn add(&mut self) {} }
    impl Counter for Pool {}
    impl Adder for Pool {}
    struct Twice;
    #[entrait] impl WrapCounter for Twice {}
    #[entrait_app] struct App(#[entrait(wraps(Counter))] Twice, #[entrait(provides(Counter, Adder))] Pool);
    assert_wired!(App: Counter, Adder);
}

// > mark a value `provides(Repo)`
mod nothing_beneath_value {
    use super::*;
    #[entrait(port)] trait Repo { fn load(&self) {} }
    impl Repo for Pool {}
    struct Cache;
    #[entrait] impl WrapRepo for Cache {}
    #[entrait_app] struct App(#[entrait(wraps(Repo))] Cache, #[entrait(provides(Repo))] Pool);
    assert_wired!(App: Repo);
}

// > or add `select(Repo = YourAdapter)` to the app
mod nothing_beneath_selected {
    use super::*;
    #[entrait(port)] trait Repo { fn load(&self); }
    #[entrait] impl RepoImpl for Pool { fn load(_: &impl Sized) {} }
    struct Cache;
    #[entrait] impl WrapRepo for Cache {}
    #[entrait_app(select(Repo = Pool))] struct App(#[entrait(wraps(Repo))] Cache);
    assert_wired!(App: Repo);
}

// > `Leaf` is none; declare it with `#[entrait(port)]`
mod no_port {
    use super::*;
    #[entrait(port)] trait Leaf {}
    impl Leaf for Pool {}
    #[entrait_app] struct App(#[entrait(observes(Leaf))] u8, #[entrait(provides(Leaf))] Pool);
}

// > a type of another crate needs a newtype to be a wrapper
mod no_wrapper {
    use super::*;
    #[entrait(port)] trait Mail {}
    impl Mail for Pool {}
    struct Limit(u8);
    #[entrait] impl WrapMail for Limit {}
    #[entrait_app] struct App(#[entrait(wraps(Mail))] Limit, #[entrait(provides(Mail))] Pool);
    assert_wired!(App: Mail);
}

// > add `impl entrait::observers::Observer for
mod no_observer {
    use super::*;
    #[entrait(port)] trait Mail {}
    impl Mail for Pool {}
    struct Log;
    impl entrait::observers::Observer for Log {
        type State = ();
        fn begin(&self, _: observers::Call) {}
        fn end(&self, _: observers::Call, (): (), _: observers::Outcome<'_>) {}
    }
    #[entrait_app] struct App(#[entrait(observes(Mail))] Log, #[entrait(provides(Mail))] Pool);
    assert_wired!(App: Mail);
}

// > during a call; move the methods that take `&mut self` or `self` to another port
mod not_observable {
    use super::*;
    struct Log;
    impl observers::Observer for Log {
        type State = ();
        fn begin(&self, _: observers::Call) {}
        fn end(&self, _: observers::Call, (): (), _: observers::Outcome<'_>) {}
    }
    #[entrait(port)] trait Counter { fn get(&self) {} }
    #[entrait(port)] trait Adder { fn add(&mut self) {} }
    impl Counter for Pool {}
    impl Adder for Pool {}
    #[entrait_app] struct App(#[entrait(observes(Counter))] Log, #[entrait(provides(Counter, Adder))] Pool);
    assert_wired!(App: Counter, Adder);
}

// > `select(Link = YourAdapter)` on the app
mod no_adapter_beneath_selected {
    use super::*;
    #[entrait(port)] trait Link {}
    #[entrait(port)] trait Orders { fn count(&self) -> u8; }
    struct Pool;
    #[entrait] impl LinkImpl for Pool {}
    #[entrait] impl OrdersImpl for Pool { fn count(_: &impl Link) -> u8 { 1 } }
    struct Retry;
    #[entrait] impl WrapOrders for Retry { fn count(deps: &impl Orders) -> u8 { deps.count() } }
    #[entrait_app(select(Orders = Pool, Link = Pool))] struct App(#[entrait(wraps(Orders, Orders))] Retry);
    assert_wired!(App: Orders);
}

// > or `impl DelegateLink<Self> for
mod no_adapter_beneath_delegated {
    use super::*;
    #[entrait(port)] trait Link {}
    #[entrait(port)] trait Orders { fn count(&self) -> u8; }
    struct Pool;
    #[entrait] impl LinkImpl for Pool {}
    #[entrait] impl OrdersImpl for Pool { fn count(_: &impl Link) -> u8 { 1 } }
    struct Retry;
    #[entrait] impl WrapOrders for Retry { fn count(deps: &impl Orders) -> u8 { deps.count() } }
    #[entrait_app(select(Orders = Pool))] struct App(#[entrait(wraps(Orders, Orders))] Retry);
    impl DelegateLink<Self> for App { type Target = Pool; }
    assert_wired!(App: Orders);
}
