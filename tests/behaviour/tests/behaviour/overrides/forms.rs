//! Every form, once for each kind of function.

/// One program, whose real methods all give 1. `check` is given each call's result or future.
macro_rules! forms {
    (options: [$($option:tt)*], $($async:ident)?, $(.$await:tt)?, $check:path) => {
        use entrait::*;

        /// The body of an override.
        $($async)? fn give(value: u32) -> u32 {
            value
        }

        struct App(u32);

        #[entrait(Concrete, $($option)*)]
        $($async)? fn concrete(app: &App) -> u32 {
            app.0
        }

        #[entrait(Generic, $($option)*)]
        $($async)? fn generic(deps: &impl Concrete) -> u32 {
            deps.concrete()$(.$await)?
        }

        #[entrait(Free, no_deps, $($option)*)]
        $($async)? fn free(value: u32, other: &u32) -> u32 {
            value - other
        }

        #[entrait(Pair, $($option)*)]
        mod pair {
            pub $($async)? fn left(deps: &impl super::Generic) -> u32 {
                deps.generic()$(.$await)?
            }

            pub $($async)? fn right<D>(_: &D) -> u32 {
                1
            }
        }

        #[entrait($($option)*)]
        trait Leaf {
            $($async)? fn leaf(&self) -> u32;
        }

        #[entrait(PortImpl, delegate_by = DelegatePort, $($option)*)]
        trait Port {
            $($async)? fn port(&self) -> u32;
        }

        struct Adapter;

        #[entrait($($option)*)]
        impl PortImpl for Adapter {
            $($async)? fn port(deps: &impl Pair) -> u32 {
                deps.left()$(.$await)?
            }
        }

        impl DelegatePort<Self> for App {
            type Target = Adapter;
        }

        #[tokio::test]
        async fn a_function_with_concrete_deps() {
            let mut app = Impl::new(App(1));
            let guard = app.overrides().override_concrete(|| give(2));
            assert_eq!($check(app.concrete())$(.$await)?, 2);
            assert_eq!(concrete(&app)$(.$await)?, 1, "the function itself is unchanged");
            drop(guard);
            assert_eq!(app.concrete()$(.$await)?, 1);
        }

        #[tokio::test]
        async fn a_function_with_generic_deps() {
            let mut app = Impl::new(App(1));
            let _guard = app.overrides().override_generic(|| give(2));
            assert_eq!($check(app.generic())$(.$await)?, 2);
            assert_eq!(app.concrete()$(.$await)?, 1);
        }

        #[tokio::test]
        async fn a_function_without_deps_passes_its_arguments_in_order() {
            let mut app = Impl::new(());
            assert_eq!(app.free(3, &2)$(.$await)?, 1);
            let _guard = app.overrides().override_free(|value, other| give(value * 10 + other));
            assert_eq!($check(app.free(3, &2))$(.$await)?, 32);
        }

        #[tokio::test]
        async fn one_function_of_a_module() {
            let mut app = Impl::new(App(1));
            let _guard = app.overrides().override_right(|| give(2));
            assert_eq!($check(app.right())$(.$await)?, 2);
            assert_eq!(app.left()$(.$await)?, 1);
        }

        #[tokio::test]
        async fn a_leaf() {
            let mut app = Impl::new(Stub);
            let _guard = app.overrides().override_leaf(|| give(2));
            assert_eq!($check(app.leaf())$(.$await)?, 2);
        }

        #[tokio::test]
        async fn a_port() {
            let mut app = Impl::new(App(1));
            assert_eq!(app.port()$(.$await)?, 1);
            let _guard = app.overrides().override_port(|| give(2));
            assert_eq!($check(app.port())$(.$await)?, 2);
        }

        #[tokio::test]
        async fn a_call_below_an_adapter_a_module_and_a_function() {
            let mut app = Impl::new(App(1));
            let _guard = app.overrides().override_concrete(|| give(2));
            assert_eq!($check(app.port())$(.$await)?, 2);
        }
    };
}

/// The forms that go through a trait object. Their real methods all give 1.
macro_rules! dyn_forms {
    (options: [$($option:tt)*], $(#[$by_hand:meta])? $($async:ident)?, $(.$await:tt)?) => {
        #[entrait(delegate_by = ref, $($option)*)]
        trait RefLeaf: Sync + 'static {
            $($async)? fn ref_leaf(&self) -> u32;
        }

        #[entrait(delegate_by = Borrow, $($option)*)]
        trait BorrowLeaf: Sync + 'static {
            $($async)? fn borrow_leaf(&self) -> u32;
        }

        #[entrait(DynPortImpl, delegate_by = ref, $($option)*)]
        trait DynPort {
            $($async)? fn dyn_port(&self) -> u32;
        }

        $(#[$by_hand])?
        impl RefLeaf for Adapter {
            $($async)? fn ref_leaf(&self) -> u32 {
                1
            }
        }

        $(#[$by_hand])?
        impl BorrowLeaf for Adapter {
            $($async)? fn borrow_leaf(&self) -> u32 {
                1
            }
        }

        #[entrait(ref, $($option)*)]
        impl DynPortImpl for Adapter {
            $($async)? fn dyn_port(deps: &impl RefLeaf) -> u32 {
                deps.ref_leaf()$(.$await)?
            }
        }

        impl AsRef<dyn RefLeaf> for App {
            fn as_ref(&self) -> &dyn RefLeaf {
                &Adapter
            }
        }

        impl std::borrow::Borrow<dyn BorrowLeaf> for App {
            fn borrow(&self) -> &dyn BorrowLeaf {
                &Adapter
            }
        }

        #[tokio::test]
        async fn dyn_leaves() {
            let mut app = Impl::new(App(1));
            let guard =
                app.overrides().override_ref_leaf(|| give(2)).override_borrow_leaf(|| give(3));
            assert_eq!((app.ref_leaf()$(.$await)?, app.borrow_leaf()$(.$await)?), (2, 3));
            assert_eq!(app.dyn_port()$(.$await)?, 2, "a dyn adapter sees overrides");
            drop(guard);
            assert_eq!((app.ref_leaf()$(.$await)?, app.borrow_leaf()$(.$await)?), (1, 1));
        }

        #[tokio::test]
        async fn a_dyn_port() {
            let mut app = Impl::new(App(1));
            assert_eq!(app.dyn_port()$(.$await)?, 1);
            let _guard = app.overrides().override_dyn_port(|| give(2));
            assert_eq!(app.dyn_port()$(.$await)?, 2);
        }
    };
}

mod sync {
    forms!(options: [], , , std::convert::identity);
    dyn_forms!(options: [], ,);

    impl AsRef<dyn DynPortImpl<Self>> for App {
        fn as_ref(&self) -> &dyn DynPortImpl<Self> {
            &Adapter
        }
    }
}

mod send {
    forms!(options: [], async, .await, crate::support::sendable);
}

mod local {
    forms!(options: [?Send], async, .await, std::convert::identity);

    #[tokio::test]
    async fn the_future_of_an_override_need_not_be_send() {
        let mut app = Impl::new(App(1));
        let _guard = app.overrides().override_concrete(|| async {
            let held = std::rc::Rc::new(2);
            tokio::task::yield_now().await;
            *held
        });
        assert_eq!(app.port().await, 2);
    }
}

#[cfg(feature = "async-trait")]
mod boxed {
    forms!(options: [async_trait], async, .await, crate::support::sendable);
    dyn_forms!(options: [async_trait], #[::async_trait::async_trait] async, .await);

    impl AsRef<dyn DynPortImpl<Self> + Sync> for App {
        fn as_ref(&self) -> &(dyn DynPortImpl<Self> + Sync) {
            &Adapter
        }
    }
}
