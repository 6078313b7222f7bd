//! Items of the user's that share a name.

use entrait::*;

mod library {
    pub mod totals {}
    #[cfg(feature = "wiring")]
    pub mod wiring {}
}

#[allow(unused_imports)]
use library::*;

#[entrait(Totals)]
mod totals {
    pub fn total(_: &impl Sized) -> u8 {
        1
    }
}

#[cfg(feature = "wiring")]
#[entrait_blueprint(app(Built, inputs(u8)))]
mod wiring {}

#[test]
fn a_module_wins_over_one_that_a_glob_brings() {
    assert_eq!(Impl::new(()).total(), 1);
    #[cfg(feature = "wiring")]
    assert_eq!(Built::build(2).param_of::<u8>(), &2);
}

#[entrait(port)]
trait Orders {
    fn insert(&self, id: u8) -> String;
}

#[entrait(port)]
trait Products {
    fn insert(&self, name: &str) -> String;
    fn twice(&self) -> String;
}

struct SharedTables;

#[entrait]
impl OrdersImpl for SharedTables {
    fn insert(_: &impl Sized, id: u8) -> String {
        format!("order {id}")
    }
}

mod products {
    use super::{ProductsImpl, SharedTables};

    #[entrait::entrait]
    impl ProductsImpl for SharedTables {
        fn insert(deps: &impl super::Totals, name: &str) -> String {
            format!("{} {name}", deps.total())
        }

        fn twice(_: &impl Sized) -> String {
            "twice".to_owned()
        }
    }
}

struct App;

impl DelegateOrders<Self> for App {
    type Target = SharedTables;
}

impl DelegateProducts<Self> for App {
    type Target = SharedTables;
}

#[test]
fn one_adapter_serves_two_ports_with_a_method_of_one_name() {
    let app = Impl::new(App);
    assert_eq!(Orders::insert(&app, 1), "order 1");
    assert_eq!(
        (Products::insert(&app, "tea"), app.twice()),
        ("1 tea".to_owned(), "twice".to_owned())
    );
}
