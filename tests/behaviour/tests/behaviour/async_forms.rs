//! Every form with async functions, once for each way to ask for a kind of future.

/// One program and its tests.
///
/// - `options` go into each `#[entrait]`, and `below` goes under it.
/// - `by_hand` is what a hand-written impl of the traits needs.
/// - Each function holds a `held` across an `await`, and each future is passed to `check`.
macro_rules! static_forms {
    (
        options: [$($option:tt)*], below: [$(#[$below:meta])?], by_hand: [$(#[$by_hand:meta])?],
        held: $held:ty, check: $check:path, boxed: $boxed:expr $(,)?
    ) => {
        use entrait::*;

        async fn pause(value: u32) -> u32 {
            let held = <$held>::new(value);
            tokio::task::yield_now().await;
            *held
        }

        async fn run(future: impl Future<Output = u32>) -> u32 {
            assert_eq!(crate::support::is_boxed(&future), $boxed);
            future.await
        }

        struct App($held);

        fn app() -> Impl<App> {
            Impl::new(App(<$held>::new(10)))
        }

        #[entrait(Base, $($option)*)]
        $(#[$below])?
        async fn base(app: &App) -> u32 {
            pause(*app.0).await
        }

        #[entrait(Add, $($option)*)]
        $(#[$below])?
        async fn add(deps: &impl Base, amount: &u32) -> u32 {
            deps.base().await + amount
        }

        #[entrait(Double, no_deps, $($option)*)]
        $(#[$below])?
        async fn double(value: u32) -> u32 {
            pause(value).await * 2
        }

        #[entrait(Sums, $($option)*)]
        $(#[$below])?
        mod sums {
            pub async fn next(deps: &impl super::Add) -> u32 {
                deps.add(&1).await
            }

            pub fn zero<D>(_: &D) -> u32 {
                0
            }
        }

        #[entrait($($option)*)]
        $(#[$below])?
        trait Clock {
            async fn now(&self) -> u32;
        }

        $(#[$by_hand])?
        impl Clock for App {
            async fn now(&self) -> u32 {
                pause(7).await
            }
        }

        #[entrait(alias)]
        trait Timed: Base + Clock {}

        #[entrait(RepoImpl, delegate_by = DelegateRepo, $($option)*)]
        $(#[$below])?
        trait Repo {
            async fn load(&self, key: &str) -> u32;
        }

        struct Sql;

        #[entrait($($option)*)]
        $(#[$below])?
        impl RepoImpl for Sql {
            async fn load(deps: &impl Timed, key: &str) -> u32 {
                deps.base().await + deps.now().await + key.len() as u32
            }
        }

        impl DelegateRepo<Self> for App {
            type Target = Sql;
        }

        #[entrait_impl($($option)*)]
        $(#[$below])?
        mod memory {
            #[derive_impl(super::RepoImpl)]
            pub struct Memory;

            pub async fn load(deps: &impl super::Double, key: &str) -> u32 {
                deps.double(key.len() as u32).await
            }
        }

        impl DelegateRepo<Self> for () {
            type Target = memory::Memory;
        }

        #[tokio::test]
        async fn functions() {
            assert_eq!(run($check(Base::base(&app()))).await, 10);
            assert_eq!(run($check(app().add(&5))).await, 15);
            assert_eq!(run($check(app().double(4))).await, 8);
        }

        #[tokio::test]
        async fn a_module() {
            assert_eq!(run($check(app().next())).await, 11);
            assert_eq!(app().zero(), 0);
        }

        #[tokio::test]
        async fn a_leaf_trait() {
            assert_eq!(run($check(Clock::now(&app()))).await, 7);
        }

        #[tokio::test]
        async fn a_port_with_each_kind_of_adapter() {
            assert_eq!(run($check(app().load("key"))).await, 20);
            assert_eq!(run($check(Impl::new(()).load("key"))).await, 6);
        }
    };
}

/// The forms that go through `dyn`, and so need boxed futures. It continues `static_forms!`.
macro_rules! dyn_forms {
    (
        options: [$($option:tt)*], below: [$(#[$below:meta])?], by_hand: [#[$by_hand:meta]],
        bounds: [$($bound:ident)?], check: $check:path $(,)?
    ) => {
        #[entrait(delegate_by = ref, $($option)*)]
        $(#[$below])?
        trait Dice: 'static $(+ $bound)? {
            async fn roll(&self) -> u32;
        }

        #[entrait(delegate_by = Borrow, $($option)*)]
        $(#[$below])?
        trait Coin: 'static $(+ $bound)? {
            async fn toss(&self) -> u32;
        }

        struct Loaded;

        #[$by_hand]
        impl Dice for Loaded {
            async fn roll(&self) -> u32 {
                pause(6).await
            }
        }

        #[$by_hand]
        impl Coin for Loaded {
            async fn toss(&self) -> u32 {
                pause(1).await
            }
        }

        impl AsRef<dyn Dice> for App {
            fn as_ref(&self) -> &dyn Dice {
                &Loaded
            }
        }

        impl std::borrow::Borrow<dyn Coin> for App {
            fn borrow(&self) -> &dyn Coin {
                &Loaded
            }
        }

        #[entrait(MailImpl, delegate_by = ref, $($option)*)]
        $(#[$below])?
        trait Mail {
            async fn mail(&self, to: &str) -> u32;
        }

        #[entrait(SmsImpl, delegate_by = Borrow, $($option)*)]
        $(#[$below])?
        trait Sms {
            async fn sms(&self, to: &str) -> u32;
        }

        struct Smtp;

        #[entrait(ref, $($option)*)]
        $(#[$below])?
        impl MailImpl for Smtp {
            async fn mail(deps: &impl Dice, to: &str) -> u32 {
                deps.roll().await + to.len() as u32
            }
        }

        #[entrait_dyn_impl($($option)*)]
        $(#[$below])?
        mod modem {
            #[derive_impl(super::SmsImpl)]
            pub struct Modem;

            pub async fn sms(deps: &impl super::Coin, to: &str) -> u32 {
                deps.toss().await + to.len() as u32
            }
        }

        impl AsRef<dyn MailImpl<Self> $(+ $bound)?> for App {
            fn as_ref(&self) -> &(dyn MailImpl<Self> $(+ $bound)? + 'static) {
                &Smtp
            }
        }

        impl std::borrow::Borrow<dyn SmsImpl<Self> $(+ $bound)?> for App {
            fn borrow(&self) -> &(dyn SmsImpl<Self> $(+ $bound)? + 'static) {
                &modem::Modem
            }
        }

        #[tokio::test]
        async fn a_function_trait_is_usable_as_dyn() {
            let object: &dyn Add = &app();
            assert_eq!(run($check(object.add(&1))).await, 11);
        }

        #[tokio::test]
        async fn dyn_leaves() {
            assert_eq!(run($check(app().roll())).await, 6);
            assert_eq!(run($check(app().toss())).await, 1);
        }

        #[tokio::test]
        async fn dyn_ports_with_each_kind_of_adapter() {
            assert_eq!(run($check(app().mail("ops"))).await, 9);
            assert_eq!(run($check(app().sms("ops"))).await, 4);
        }
    };
}

#[cfg(not(feature = "use-async-trait"))]
mod unboxed_by_default {
    static_forms! {
        options: [],
        below: [],
        by_hand: [],
        held: Box<u32>,
        check: crate::support::sendable,
        boxed: false,
    }
}

#[cfg(not(feature = "use-async-trait"))]
mod unboxed_and_not_send {
    static_forms! {
        options: [?Send],
        below: [],
        by_hand: [],
        held: std::rc::Rc<u32>,
        check: std::convert::identity,
        boxed: false,
    }
}

mod unboxed_by_option {
    static_forms! {
        options: [associated_future],
        below: [],
        by_hand: [],
        held: Box<u32>,
        check: crate::support::sendable,
        boxed: false,
    }
}

#[cfg(feature = "async-trait")]
mod boxed_by_option {
    static_forms! {
        options: [async_trait],
        below: [],
        by_hand: [#[async_trait::async_trait]],
        held: Box<u32>,
        check: crate::support::sendable,
        boxed: true,
    }
    dyn_forms! {
        options: [async_trait],
        below: [],
        by_hand: [#[async_trait::async_trait]],
        bounds: [Sync],
        check: crate::support::sendable,
    }
}

#[cfg(feature = "async-trait")]
mod boxed_by_option_and_not_send {
    static_forms! {
        options: [async_trait, ?Send],
        below: [],
        by_hand: [#[async_trait::async_trait(?Send)]],
        held: std::rc::Rc<u32>,
        check: std::convert::identity,
        boxed: true,
    }
    dyn_forms! {
        options: [async_trait, ?Send],
        below: [],
        by_hand: [#[async_trait::async_trait(?Send)]],
        bounds: [],
        check: std::convert::identity,
    }
}

mod boxed_by_attribute {
    static_forms! {
        options: [],
        below: [#[async_trait::async_trait]],
        by_hand: [#[async_trait::async_trait]],
        held: Box<u32>,
        check: crate::support::sendable,
        boxed: true,
    }
    dyn_forms! {
        options: [],
        below: [#[async_trait::async_trait]],
        by_hand: [#[async_trait::async_trait]],
        bounds: [Sync],
        check: crate::support::sendable,
    }
}

mod boxed_by_attribute_and_not_send {
    static_forms! {
        options: [],
        below: [#[async_trait::async_trait(?Send)]],
        by_hand: [#[async_trait::async_trait(?Send)]],
        held: std::rc::Rc<u32>,
        check: std::convert::identity,
        boxed: true,
    }
    dyn_forms! {
        options: [],
        below: [#[async_trait::async_trait(?Send)]],
        by_hand: [#[async_trait::async_trait(?Send)]],
        bounds: [],
        check: std::convert::identity,
    }
}

#[cfg(feature = "use-async-trait")]
mod boxed_by_feature {
    static_forms! {
        options: [],
        below: [],
        by_hand: [#[async_trait::async_trait]],
        held: Box<u32>,
        check: crate::support::sendable,
        boxed: true,
    }
    dyn_forms! {
        options: [],
        below: [],
        by_hand: [#[async_trait::async_trait]],
        bounds: [Sync],
        check: crate::support::sendable,
    }
}

#[cfg(feature = "use-async-trait")]
mod boxed_by_feature_and_not_send {
    static_forms! {
        options: [?Send],
        below: [],
        by_hand: [#[async_trait::async_trait(?Send)]],
        held: std::rc::Rc<u32>,
        check: std::convert::identity,
        boxed: true,
    }
    dyn_forms! {
        options: [?Send],
        below: [],
        by_hand: [#[async_trait::async_trait(?Send)]],
        bounds: [],
        check: std::convert::identity,
    }
}
