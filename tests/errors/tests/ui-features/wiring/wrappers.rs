use entrait::*;

mod nothing_beneath {
    use super::*;

    #[entrait(port)]
    trait Repo {
        fn load(&self) -> u8;
    }

    struct Cache;

    #[entrait]
    impl WrapRepo for Cache {}

    #[entrait(port)]
    trait Clock {}

    impl Clock for u8 {}

    #[entrait_app]
    struct App(#[entrait(wraps(Repo))] Cache, #[entrait(provides(Clock))] u8);

    assert_wired!(App: Repo, Clock);
}

mod no_port {
    use super::*;

    #[entrait]
    trait Leaf {}

    #[entrait_app]
    struct App(#[entrait(observes(Leaf))] u8);
}

mod neither_wrapper_nor_observer {
    use super::*;

    #[entrait(port)]
    trait Mail {}

    struct Smtp;

    impl Mail for Smtp {}

    #[entrait_app]
    struct Wrapped(#[entrait(wraps(Mail))] u8, #[entrait(provides(Mail))] Smtp);

    #[entrait_app]
    struct Observed(#[entrait(observes(Mail))] u8, #[entrait(provides(Mail))] Smtp);

    assert_wired!(Wrapped: Mail);
    assert_wired!(Observed: Mail);
}

mod takes_more_than_a_reference {
    use super::*;

    #[entrait(port)]
    trait Counter {
        fn add(&mut self);
    }

    struct Count;

    impl Counter for Count {
        fn add(&mut self) {}
    }

    struct Twice;

    #[entrait]
    impl WrapCounter for Twice {
        fn add(deps: &mut impl Counter) {
            deps.add();
        }
    }

    #[entrait_app]
    struct Wrapped(#[entrait(wraps(Counter))] Twice, #[entrait(provides(Counter))] Count);

    #[entrait_app]
    struct Observed(#[entrait(observes(Counter))] u8, #[entrait(provides(Counter))] Count);

    assert_wired!(Wrapped: Counter);
    assert_wired!(Observed: Counter);
}

mod methods {
    use super::*;

    #[entrait(port)]
    trait Names {
        fn name(&self) -> &str;
        async fn count(&self) -> u8;
    }

    struct Upper;

    #[entrait]
    impl WrapNames for Upper {
        fn name(deps: &impl Names) -> &str {
            deps.name()
        }

        fn count(deps: &impl Names) -> impl Future<Output = u8> + Send {
            deps.count()
        }
    }
}

mod in_a_scope {
    use super::*;

    #[entrait_blueprint(app(App), scope(Request, builds(u8)))]
    mod wiring {
        #[scoped(wraps(Repo))]
        fn cache() -> u8 {
            1
        }
    }
}

mod lacking_beneath {
    use super::*;

    #[entrait(port)]
    trait Link {}

    #[entrait(port)]
    trait Orders {
        fn count(&self) -> u8;
    }

    struct Tables;

    #[entrait]
    impl OrdersImpl for Tables {
        fn count(_: &impl Link) -> u8 {
            1
        }
    }

    struct Retry;

    #[entrait]
    impl WrapOrders for Retry {
        fn count(deps: &impl Orders) -> u8 {
            deps.count()
        }
    }

    #[entrait_app(select(Orders = Tables))]
    struct App(#[entrait(wraps(Orders, Orders))] Retry);

    assert_wired!(App: Orders);
}

fn main() {}
