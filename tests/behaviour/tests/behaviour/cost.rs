//! The costs that are exact: allocations, and sizes of futures.

use std::hint::black_box;

use entrait::*;

/// Runs `work`, and counts the allocations that this thread makes meanwhile.
fn with_allocations<R>(work: impl FnOnce() -> R) -> (R, u64) {
    let mut result = None;
    let counted = allocation_counter::measure(|| result = Some(black_box(work())));
    (result.unwrap(), counted.count_total)
}

#[test]
fn allocations_are_counted() {
    assert_eq!(with_allocations(|| Box::new(1)), (Box::new(1), 1));
}

#[entrait(Add1)]
fn add1<D>(_deps: &D, sum: u32) -> u32 {
    sum + 1
}

macro_rules! layers {
    ($($name:ident $function:ident: $below:ident $call:ident;)*) => {$(
        #[entrait($name)]
        fn $function(deps: &impl $below, sum: u32) -> u32 {
            deps.$call(sum) + 1
        }
    )*};
}
layers! {
    Add2 add2: Add1 add1;
    Add3 add3: Add2 add2;
    Add4 add4: Add3 add3;
    Add5 add5: Add4 add4;
    Add6 add6: Add5 add5;
    Add7 add7: Add6 add6;
    Add8 add8: Add7 add7;
}

#[test]
fn a_call_through_8_layers_does_not_allocate() {
    assert_eq!(with_allocations(|| Impl::new(()).add8(0)), (8, 0));
}

#[cfg(not(feature = "use-async-trait"))]
mod futures {
    use std::pin::pin;
    use std::task::{Context, Poll, Waker};

    use super::*;

    #[entrait(Pass1)]
    async fn pass1<D>(_deps: &D, data: [u8; 256]) -> u8 {
        data[255]
    }

    /// Defines each layer twice: with entrait, and in `plain` as a function that calls the next.
    macro_rules! async_layers {
        ($($name:ident $function:ident: $below:ident $call:ident;)*) => {
            $(
                #[entrait($name)]
                async fn $function(deps: &impl $below, data: [u8; 256]) -> u8 {
                    deps.$call(data).await
                }
            )*

            #[cfg(not(feature = "unimock"))]
            mod plain {
                async fn pass1(_state: &(), data: [u8; 256]) -> u8 {
                    data[255]
                }

                $(pub async fn $function(state: &(), data: [u8; 256]) -> u8 {
                    $call(state, data).await
                })*
            }
        };
    }
    async_layers! {
        Pass2 pass2: Pass1 pass1;
        Pass3 pass3: Pass2 pass2;
        Pass4 pass4: Pass3 pass3;
        Pass5 pass5: Pass4 pass4;
        Pass6 pass6: Pass5 pass5;
        Pass7 pass7: Pass6 pass6;
        Pass8 pass8: Pass7 pass7;
    }

    #[test]
    fn a_call_through_8_async_layers_does_not_allocate() {
        let app = Impl::new(());
        let call = || pin!(app.pass8([7; 256])).poll(&mut Context::from_waker(Waker::noop()));
        assert_eq!(with_allocations(call), (Poll::Ready(7), 0));
    }

    // Only a build without the default features is sure to have entrait's `overrides` off.
    #[cfg(not(feature = "unimock"))]
    #[test]
    fn the_future_of_8_layers_is_at_most_a_tenth_larger_than_the_plain_one() {
        let ours = size_of_val(&Impl::new(()).pass8([0; 256]));
        let plain = size_of_val(&plain::pass8(&(), [0; 256]));
        assert!(ours * 10 <= plain * 11, "{ours} bytes against {plain}");
    }
}

#[cfg(feature = "wiring")]
mod contexts {
    use super::*;

    struct User(u32);
    struct Trace(u32);

    #[entrait_context]
    struct Meta {
        user: User,
        trace: Trace,
    }

    fn read(context: &(impl ParamRef<User> + ParamRef<Trace>)) -> (u32, u32) {
        let user: &User = context.param_ref();
        let trace: &Trace = context.param_ref();
        (user.0, trace.0)
    }

    #[test]
    fn setting_and_reading_by_value_does_not_allocate() {
        let work = || read(&Meta::new().param_set(User(1)).param_set(Trace(2)));
        assert_eq!(with_allocations(work), ((1, 2), 0));
    }

    #[entrait(port, associated_future)]
    trait Ids {
        async fn id(&self) -> u32;
    }

    impl Ids for User {
        async fn id(&self) -> u32 {
            self.0
        }
    }

    #[test]
    fn a_call_to_one_of_two_provided_values_does_not_allocate() {
        #[entrait_app]
        struct App(#[entrait(provides(Ids))] OneOf<User, User>);

        let app = Impl::new(App(OneOf::Second(User(1))));
        let mut context = std::task::Context::from_waker(std::task::Waker::noop());
        let call = || std::pin::pin!(app.id()).poll(&mut context);
        assert_eq!(with_allocations(call), (std::task::Poll::Ready(1), 0));
    }

    #[test]
    fn setting_and_reading_in_place_does_not_allocate() {
        let work = || read(&MetaStore::default().handler().param_set(User(1)).param_set(Trace(2)));
        assert_eq!(with_allocations(work), ((1, 2), 0));
    }
}

#[cfg(all(feature = "wiring", not(feature = "use-async-trait")))]
mod units {
    use super::*;

    struct Atomic;
    struct Tx;

    #[entrait(Last, within = Atomic)]
    async fn last<D>(_deps: &D, data: [u8; 1024]) -> Result<u8, ()> {
        Ok(data[1023])
    }

    #[entrait_blueprint(app(pub App), scope(InTx, unit = Atomic, builds(Tx)))]
    mod wiring {
        use super::{Atomic, Tx};

        #[scoped]
        async fn begin() -> Tx {
            Tx
        }
    }

    #[test]
    fn a_unit_adds_one_copy_of_the_arguments_to_the_future() {
        let app = App::build();
        let added = size_of_val(&app.last([0; 1024])) - size_of_val(&last(&(), [0; 1024]));
        assert!(added < 1024 + 128, "{added} bytes");
    }

    mod staged {
        use std::pin::pin;
        use std::task::{Context, Poll, Waker};

        use entrait::units::OnCommit;

        use super::{Atomic, Tx, entrait, with_allocations};

        fn twice(_: &u8, failed: u32) -> bool {
            failed < 2
        }

        #[entrait(Inner, within = Atomic)]
        async fn inner(deps: &impl OnCommit, has_action: bool) -> Result<(), u8> {
            if has_action {
                deps.on_commit(move || assert!(has_action));
            }
            Ok(())
        }

        #[entrait(Outer, within = Atomic, retry = twice)]
        async fn outer(deps: &impl Inner, has_action: bool, attempts: &mut u8) -> Result<(), u8> {
            *attempts += 1;
            deps.inner(has_action).await?;
            if *attempts < 2 { Err(0) } else { Ok(()) }
        }

        #[entrait::entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx), on_commit))]
        mod wiring {
            use super::{Atomic, Tx};

            #[scoped]
            async fn begin() -> Tx {
                Tx
            }

            #[nest]
            async fn savepoint(_: &Tx) -> Tx {
                Tx
            }

            #[abort]
            async fn roll_back(_: Tx) {}
        }

        fn allocations(has_action: bool) -> u64 {
            let app = App::build();
            let (result, count) = with_allocations(|| {
                pin!(app.outer(has_action, &mut 0)).poll(&mut Context::from_waker(Waker::noop()))
            });
            assert_eq!(result, Poll::Ready(Ok(())));
            count
        }

        #[test]
        fn nesting_and_retrying_allocate_only_for_an_action() {
            assert_eq!(allocations(false), 0);
            assert!(allocations(true) > 0);
        }
    }
}

#[cfg(all(feature = "wiring", not(feature = "use-async-trait")))]
mod wrappers {
    use std::pin::pin;
    use std::task::{Context, Poll, Waker};

    use entrait::observers::{Call, Observer, Outcome};

    use super::*;

    struct Fixed;
    struct Forwards;
    struct LeavesOut;
    struct Idle;

    impl Observer for Idle {
        type State = ();

        fn begin(&self, _: Call) {}

        fn end(&self, _: Call, (): (), _: Outcome<'_>) {}
    }

    fn poll<F: Future>(future: F) -> Poll<F::Output> {
        pin!(future).poll(&mut Context::from_waker(Waker::noop()))
    }

    #[entrait(port)]
    trait Rates {
        fn rate(&self) -> Result<u8, u8>;
        async fn fetch(&self) -> Result<u8, u8>;
    }

    impl Rates for Fixed {
        fn rate(&self) -> Result<u8, u8> {
            Err(1)
        }

        async fn fetch(&self) -> Result<u8, u8> {
            Ok(2)
        }
    }

    #[entrait]
    impl WrapRates for Forwards {
        fn rate(&self, deps: &impl Rates) -> Result<u8, u8> {
            deps.rate()
        }

        async fn fetch(&self, deps: &impl Rates) -> Result<u8, u8> {
            deps.fetch().await
        }
    }

    #[entrait]
    impl WrapRates for LeavesOut {}

    #[test]
    fn wrappers_and_observers_do_not_allocate() {
        #[entrait_app]
        struct App(
            #[entrait(observes(Rates))] Idle,
            #[entrait(wraps(Rates))] Forwards,
            #[entrait(wraps(Rates))] LeavesOut,
            #[entrait(provides(Rates))] Fixed,
        );

        let app = Impl::new(App(Idle, Forwards, LeavesOut, Fixed));
        assert_eq!(with_allocations(|| app.rate()), (Err(1), 0));
        assert_eq!(with_allocations(|| poll(app.fetch())), (Poll::Ready(Ok(2)), 0));
    }
}
