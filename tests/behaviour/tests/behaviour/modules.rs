//! The attribute on a module.

use entrait::*;

use crate::support::implements;

#[entrait(Rate)]
fn rate(percent: &u32) -> u32 {
    *percent
}

#[entrait(pub Prices)]
mod prices {
    pub const SHIPPING: u32 = 5;

    pub fn gross(deps: &impl super::Rate, net: u32) -> u32 {
        net + percent(net, deps.rate())
    }

    pub(crate) fn shipped<D>(_: &D, price: u32) -> u32 {
        price + SHIPPING
    }

    fn percent(amount: u32, rate: u32) -> u32 {
        amount * rate / 100
    }

    pub mod rounding {
        pub fn to_tens(price: u32) -> u32 {
            price / 10 * 10
        }
    }
}

#[entrait(Nothing)]
mod nothing {}

#[test]
fn functions_that_are_not_private_become_methods() {
    let app = Impl::new(25u32);
    assert_eq!(app.shipped(app.gross(100)), 130);
}

#[test]
fn the_trait_is_inside_the_module_and_beside_it() {
    let app = Impl::new(25u32);
    assert_eq!((prices::Prices::gross(&app, 4), Prices::gross(&app, 4)), (5, 5));
}

#[test]
fn other_items_pass_through_and_are_not_in_the_trait() {
    struct Free;
    impl Prices for Free {
        fn gross(&self, _: u32) -> u32 {
            0
        }
        fn shipped(&self, price: u32) -> u32 {
            price
        }
    }
    assert_eq!(Free.shipped(Free.gross(9)), 0);
    assert_eq!((prices::SHIPPING, prices::rounding::to_tens(19)), (5, 10));
}

#[test]
fn the_trait_needs_the_bounds_of_all_its_functions() {
    assert!(!implements!(Impl<()>: Prices));
    assert!(implements!(Impl<()>: Nothing));
}
