//! Items of another crate, which is built without `cfg(test)`.

use entrait::*;
use entrait_exported::*;

struct App;

impl Clock for App {
    fn hour(&self) -> u8 {
        23
    }
}

struct Warehouse;

#[entrait]
impl StockImpl for Warehouse {
    fn stock(deps: &impl Clock, item: u32) -> u32 {
        item + u32::from(deps.hour())
    }
}

impl DelegateStock<Self> for App {
    type Target = Warehouse;
}

#[test]
fn an_app_provides_another_crates_leaves_and_ports() {
    let app = Impl::new(App);
    assert_eq!((app.total(2), app.is_open(), app.stock(1)), (25, false, 24));
}

#[test]
fn an_exported_mockall_mock_is_there() {
    let mut clock = MockClock::new();
    clock.expect_hour().return_const(12);
    assert!(Impl::new(clock).is_open());
}

#[cfg(feature = "unimock")]
mod with_unimock {
    use entrait::Impl;
    use entrait_exported::*;
    use unimock::*;

    #[test]
    fn exported_mocks_are_there() {
        let deps = Unimock::new((
            price::Fn.each_call(matching!(1)).returns(2u32),
            shipping::fee::Fn.each_call(matching!()).returns(3u32),
            ClockMock::hour.each_call(matching!()).returns(4u8),
        ));
        assert_eq!((deps.price(1), deps.fee(), deps.hour()), (2, 3, 4));
    }

    #[test]
    fn a_spy_runs_exported_functions() {
        let spy = Unimock::new_partial(shipping::fee::Fn.each_call(matching!()).returns(0u32));
        assert_eq!(spy.total(2), 20);
    }

    #[test]
    fn an_item_that_is_not_exported_runs_for_real_on_a_strict_mock() {
        assert!(Unimock::new(ClockMock::hour.each_call(matching!()).returns(12u8)).is_open());
    }

    #[test]
    fn an_exported_port_reaches_a_mocked_app() {
        let app = Impl::new(Unimock::new(StockMock::stock.each_call(matching!(1)).returns(6u32)));
        assert_eq!(Stock::stock(&app, 1), 6);
    }
}
