//! A fake in the place of an app's adapter.

use super::*;

// > if it is a fake or the adapter, add `impl Mail for Silent { .. }`
mod lacks_the_port {
    use super::*;
    #[entrait(port)] trait Mail {}
    struct Silent;
    impl Mail for Pool {}
    impl Mail for Silent {}
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton(provides(Mail))] fn real() -> Pool { Pool }
    }
    fn fakes() { App::with(overrides::fake(Mail, std::sync::Arc::new(Silent))).build(); }
}

// > its blueprint must have `provides(Sms)`
mod no_adapter_to_fake_provided {
    use super::*;
    #[entrait(port)] trait Sms {}
    impl Sms for Pool {}
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton(provides(Sms))] fn real() -> Pool { Pool }
    }
    fn fakes() { App::with(overrides::fake(Sms, std::sync::Arc::new(Pool))).build(); }
}

// > or `select(Sms = YourAdapter)`
mod no_adapter_to_fake_selected {
    use super::*;
    #[entrait(port)] trait Sms {}
    impl Sms for Pool {}
    #[entrait] impl SmsImpl for Queue {}
    #[entrait_blueprint(app(App, select(Sms = Queue)))]
    mod wiring {
        use super::*;
    }
    fn fakes() { App::with(overrides::fake(Sms, std::sync::Arc::new(Pool))).build(); }
}

// > its blueprint must have `provides(Store<YourType>)`
mod no_arguments_provided {
    use super::*;
    #[entrait(port)] trait Store<E> {}
    impl Store<u8> for Pool {}
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton(provides(Store<u8>))] fn real() -> Pool { Pool }
    }
    fn fakes() { App::with(overrides::fake(Store, std::sync::Arc::new(Pool))).build(); }
}

// > or `select(Store<YourType> = YourAdapter)`
mod no_arguments_selected {
    use super::*;
    #[entrait(port)] trait Store<E> {}
    impl Store<u8> for Pool {}
    #[entrait] impl StoreImpl<u8> for Queue {}
    #[entrait_blueprint(app(App, select(Store<u8> = Queue)))]
    mod wiring {
        use super::*;
    }
    fn fakes() { App::with(overrides::fake(Store, std::sync::Arc::new(Pool))).build(); }
}

// > and a fake is shared; move it to another port
mod not_fakeable {
    use super::*;
    #[entrait(port)] trait Counter {}
    #[entrait(port)] trait Adder { fn add(&mut self) {} }
    impl Counter for Pool {}
    impl Adder for Pool {}
    #[entrait_blueprint(app(App))]
    mod wiring {
        use super::*;
        #[singleton(provides(Counter, Adder))] fn real() -> Pool { Pool }
    }
    fn fakes() { App::with(overrides::fake(Counter, std::sync::Arc::new(Pool))).build(); }
}
