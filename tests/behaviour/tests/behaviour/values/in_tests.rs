//! Short ports under mocks, overrides and stubs.

use entrait::*;

#[entrait(port, mock_api = ClockMock)]
trait Clock {
    fn now(&self) -> u8;
}

#[entrait(port, mock_api = StoreMock)]
trait Store<V> {
    fn has(&self) -> bool;
    fn put(&self, value: V);
}

#[entrait_app]
struct App<C>(#[entrait(provides(Clock))] C);

#[cfg(feature = "unimock")]
#[test]
fn a_mock_is_a_value_and_an_app() {
    use unimock::*;

    let mock = |now: u8| Unimock::new(ClockMock::now.next_call(matching!()).returns(now));
    assert_eq!((Impl::new(App(mock(1))).now(), Impl::new(mock(2)).now()), (1, 2));

    let mock = Unimock::new(StoreMock::put.with_types::<u8>().next_call(matching!(3)).returns(()));
    Impl::new(mock).put(3u8);

    let mock =
        Unimock::new(ParamRefMock::param_ref.with_types::<u8>().next_call(matching!()).returns(4));
    assert_eq!(*mock.param_of::<u8>(), 4);
}

#[cfg(feature = "overrides")]
#[test]
fn a_provided_method_can_be_overridden_and_stubbed() {
    struct Fixed;

    impl Clock for Fixed {
        fn now(&self) -> u8 {
            1
        }
    }

    let mut app = Impl::new(App(Fixed));
    let mut stub = Impl::new(Stub);
    let _guards = (
        app.overrides().override_now(|| 2),
        stub.overrides().override_now(|| 3).override_has(|| true),
    );
    assert_eq!((app.now(), stub.now(), Store::<u8>::has(&stub)), (2, 3, true));
}
