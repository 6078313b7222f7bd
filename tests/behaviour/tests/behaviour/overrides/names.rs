//! The user's own `FooOverrides` wins over ours.

use entrait::*;

mod taken {
    use entrait::*;

    pub struct ConfigOverrides(pub u16);
    pub enum PricesOverrides {
        None,
    }

    #[entrait(pub Config, no_deps)]
    fn port() -> u16 {
        80
    }

    #[entrait(pub Prices)]
    mod prices {
        pub fn price<D>(_: &D) -> u16 {
            1
        }
    }
}

mod free {
    #[entrait::entrait(pub Hour, no_deps)]
    fn hour() -> u8 {
        1
    }

    #[entrait::entrait(pub Days)]
    mod days {
        pub fn day<D>(_: &D) -> u8 {
            1
        }
    }
}

#[test]
fn a_glob_import_brings_both() {
    use taken::*;
    let mut app = Impl::new(());
    let ConfigOverrides(port) = ConfigOverrides(8080);
    let _guard = app.overrides().override_port(move || port).override_price(|| 2);
    assert_eq!((app.port(), app.price()), (8080, 2));
    assert!(matches!(PricesOverrides::None, PricesOverrides::None));
}

#[test]
fn the_usual_name_holds_where_the_file_only_imports_it() {
    use free::{Days, DaysOverrides, Hour, HourOverrides};
    let mut app = Impl::new(());
    let _guard = app.overrides().override_hour(|| 2).override_day(|| 3);
    assert_eq!((app.hour(), app.day()), (2, 3));
}

#[test]
fn inside_a_function() {
    struct LocalOverrides(u8);

    #[entrait(Local, no_deps)]
    fn local() -> LocalOverrides {
        LocalOverrides(1)
    }

    let mut app = Impl::new(());
    let _guard = app.overrides().override_local(|| LocalOverrides(2));
    assert_eq!(app.local().0, 2);
}
