//! The user's own items that are called like a wrapper's trait.

use entrait::*;

#[entrait(port)]
trait Gift {
    fn price(&self) -> u8;
}

#[entrait(WrapGift)]
fn wrap_gift(deps: &impl Gift) -> u8 {
    deps.price() + 1
}

#[entrait(WrapPaper, delegate_by = DelegatePaper)]
trait Sheets {
    fn count(&self) -> u8;
}

struct Shop;

impl Gift for Shop {
    fn price(&self) -> u8 {
        4
    }
}

#[entrait]
impl WrapPaper for Shop {
    fn count(_: &impl Sized) -> u8 {
        7
    }
}

mod elsewhere {
    #[entrait::entrait(port)]
    pub trait Ribbon {
        fn length(&self) -> u8;
    }
}

use elsewhere::{Ribbon, WrapRibbon};

impl Ribbon for Shop {
    fn length(&self) -> u8 {
        1
    }
}

#[entrait]
impl WrapRibbon for Shop {
    fn length(deps: &impl Ribbon) -> u8 {
        deps.length() * 2
    }
}

#[entrait_app(select(DelegatePaper = Shop))]
struct App {
    #[entrait(provides(Gift, Ribbon), wraps(Ribbon))]
    shop: Shop,
}

#[test]
fn the_users_item_wins() {
    assert_eq!(Impl::new(App { shop: Shop }).wrap_gift(), 5);
}

#[test]
fn a_target_trait_may_be_called_so() {
    assert_eq!(Impl::new(App { shop: Shop }).count(), 7);
}

#[test]
fn the_trait_is_imported_by_its_name() {
    assert_eq!(Impl::new(App { shop: Shop }).length(), 2);
}

/// One wrapper of two ports whose methods have one name, all from a macro.
mod from_a_macro {
    use entrait::*;

    struct Real;
    struct AddsOne;

    macro_rules! wrapped_port {
        ($Port:ident, $Wrap:ident, $value:literal) => {
            #[entrait(port)]
            trait $Port {
                async fn send(&self) -> u8;
            }

            impl $Port for Real {
                async fn send(&self) -> u8 {
                    $value
                }
            }

            #[entrait]
            impl $Wrap for AddsOne {
                async fn send(&self, deps: &impl $Port) -> u8 {
                    deps.send().await + 1
                }
            }
        };
    }

    wrapped_port!(Letter, WrapLetter, 10);
    wrapped_port!(Parcel, WrapParcel, 20);

    #[entrait_app]
    struct App(
        #[entrait(wraps(Letter, Parcel))] AddsOne,
        #[entrait(provides(Letter, Parcel))] Real,
    );

    #[tokio::test]
    async fn each_port_has_its_own_function() {
        let app = Impl::new(App(AddsOne, Real));
        assert_eq!((Letter::send(&app).await, Parcel::send(&app).await), (11, 21));
    }
}
