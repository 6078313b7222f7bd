//! `entrait::v07` behaves as version 0.7 does.

use entrait::v07::*;

use crate::support::implements;

#[entrait(mock_api = StockMock)]
trait Stock {
    fn stock(&self) -> u32;
}

#[entrait(SoldOut)]
fn sold_out(deps: &impl Stock) -> bool {
    deps.stock() == 0
}

#[entrait(Labels)]
mod labels {
    pub fn label(deps: &impl super::SoldOut) -> &'static str {
        if deps.sold_out() { "sold out" } else { "in stock" }
    }
}

#[entrait_export(Spare, mock_api = SpareMock)]
fn spare(deps: &impl Stock) -> u32 {
    deps.stock() - 1
}

struct Shelf(u32);

impl Stock for Shelf {
    fn stock(&self) -> u32 {
        self.0
    }
}

assert_wired!(Shelf: SoldOut, Labels, Spare);

#[test]
fn an_item_without_a_mock_is_implemented_for_every_type_with_its_bounds() {
    assert_eq!(Shelf(0).label(), "sold out");
    assert_eq!(Labels::label(&Impl::new(Shelf(1))), "in stock");
    assert!(!implements!((): SoldOut));
}

#[test]
fn impl_is_the_type_of_the_crate_root() {
    let app: ::entrait::Impl<Shelf> = Impl::new(Shelf(3));
    assert_eq!(app.spare(), 2);
}

#[cfg(feature = "unimock")]
#[test]
fn only_items_with_mock_api_are_mocked() {
    use unimock::*;

    let deps = Unimock::new((
        StockMock::stock.each_call(matching!()).returns(0u32),
        SpareMock.each_call(matching!()).returns(9u32),
    ));
    assert_eq!((deps.label(), deps.spare()), ("sold out", 9));
    assert!(!implements!(Shelf: Spare));
}

#[test]
fn the_selector_of_a_private_port_is_public() {
    mod weather {
        use entrait::v07::entrait;

        #[entrait(SensorImpl, delegate_by = ChooseSensor)]
        trait Sensor {
            fn degrees(&self) -> i8;
        }

        pub struct Roof;

        #[entrait]
        impl SensorImpl for Roof {
            fn degrees<D>(_: &D) -> i8 {
                -3
            }
        }

        pub fn read<T: ChooseSensor<T>>(app: &entrait::Impl<T>) -> i8 {
            app.degrees()
        }
    }

    struct Station;
    impl weather::ChooseSensor<Self> for Station {
        type Target = weather::Roof;
    }
    assert_eq!(weather::read(&entrait::Impl::new(Station)), -3);
}
