//! Entering a scope of three values, each made from the one before, and reading the last.

/// With a blueprint, and with the same constructors called by hand.
pub mod ours {
    use entrait::*;
    use std::hint::black_box;

    /// The app's input.
    pub struct Config(pub u64);
    /// The first value.
    pub struct Session(u64);
    /// The second value.
    pub struct User(u64);
    /// The third value.
    pub struct Audit(u64);

    #[entrait_blueprint(
        app(pub App, inputs(Config)),
        scope(pub Request, builds(Session, User, Audit)),
    )]
    mod wiring {
        use super::*;

        #[scoped]
        pub fn session(config: &Config) -> Session {
            Session(config.0 + 1)
        }

        #[scoped]
        pub fn user(session: &Session) -> User {
            User(session.0 * 3)
        }

        #[scoped]
        pub fn audit(user: &User) -> Audit {
            Audit(user.0 ^ 5)
        }
    }

    /// Enters the blueprint's scope.
    #[inline(never)]
    pub fn blueprint(app: &Impl<App>) -> u64 {
        let scope = Request::enter(app);
        ParamRef::<Audit>::param_ref(black_box(&scope)).0
    }

    /// Builds a tuple of the app and the three values.
    #[inline(never)]
    pub fn by_hand(config: &Config) -> u64 {
        let session = wiring::session(config);
        let user = wiring::user(&session);
        let audit = wiring::audit(&user);
        let scope = (config, session, user, audit);
        black_box(&scope).3.0
    }
}

/// With shaku's providers.
pub mod providers {
    use shaku::{Component, HasComponent, HasProvider, Interface, Module, Provider, module};
    use std::error::Error;
    use std::hint::black_box;

    trait Config: Interface {
        fn seed(&self) -> u64;
    }

    #[derive(Component)]
    #[shaku(interface = Config)]
    struct Settings {
        seed: u64,
    }

    impl Config for Settings {
        fn seed(&self) -> u64 {
            self.seed
        }
    }

    struct Session(u64);
    struct User(u64);
    struct Audit(u64);

    impl<M: Module + HasComponent<dyn Config>> Provider<M> for Session {
        type Interface = Self;

        fn provide(module: &M) -> Result<Box<Self>, Box<dyn Error>> {
            Ok(Box::new(Self(module.resolve_ref().seed() + 1)))
        }
    }

    impl<M: Module + HasProvider<Session>> Provider<M> for User {
        type Interface = Self;

        fn provide(module: &M) -> Result<Box<Self>, Box<dyn Error>> {
            Ok(Box::new(Self(module.provide()?.0 * 3)))
        }
    }

    impl<M: Module + HasProvider<User>> Provider<M> for Audit {
        type Interface = Self;

        fn provide(module: &M) -> Result<Box<Self>, Box<dyn Error>> {
            Ok(Box::new(Self(module.provide()?.0 ^ 5)))
        }
    }

    module! {
        Parts {
            components = [Settings],
            providers = [Session, User, Audit]
        }
    }

    /// The built module.
    pub struct App(Parts);

    impl App {
        /// The app whose configuration holds `seed`.
        pub fn new(seed: u64) -> Self {
            let parameters = SettingsParameters { seed };
            Self(Parts::builder().with_component_parameters::<Settings>(parameters).build())
        }

        /// Provides the third value, and through it the other two.
        #[inline(never)]
        pub fn enter(&self) -> u64 {
            let audit: Box<Audit> = self.0.provide().expect("no provider fails");
            black_box(&audit).0
        }
    }
}
