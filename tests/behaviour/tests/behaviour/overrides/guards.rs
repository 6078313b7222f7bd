//! Layers of guards, and closures that do awkward things.

use std::panic::catch_unwind;
use std::sync::{Arc, Mutex};

use entrait::Impl;

use super::*;

#[test]
fn the_newest_guard_that_is_left_wins_in_every_order_of_dropping() {
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let mut app = Impl::new(());
        let mut guards = [0, 1, 2].map(|price| Some(app.overrides().override_price(move || price)));
        assert_eq!(app.price(), 2);
        for index in order {
            guards[index] = None;
            let newest = guards.iter().rposition(Option::is_some);
            assert_eq!(app.price(), newest.map_or(10, |it| it as u32), "{order:?}");
        }
    }
}

#[test]
fn an_older_guard_can_grow_below_a_newer_one() {
    let mut app = Impl::new(());
    let older = app.overrides();
    let _newer = app.overrides().override_price(|| 20);
    assert_eq!(app.total(), 21);
    let _older = older.override_price(|| 30).override_tax(|| 2);
    assert_eq!(app.total(), 22);
}

#[test]
fn a_closure_is_freed_when_replaced_or_when_its_guard_is_dropped() {
    let first = Arc::new(20);
    let second = Arc::new(30);
    let watched = [Arc::downgrade(&first), Arc::downgrade(&second)];
    let alive = || watched.each_ref().map(|it| it.strong_count() > 0);
    let mut app = Impl::new(());
    let guard = app.overrides().override_price(move || *first);
    let _above = app.overrides().override_tax(|| 2);
    assert_eq!(app.price(), 20);
    let guard = guard.override_price(move || *second);
    assert_eq!((app.price(), alive()), (30, [false, true]));
    drop(guard);
    assert_eq!(alive(), [false, false]);
}

#[test]
fn a_closure_calls_the_app_again() {
    let mut app = Impl::new(());
    let real = app;
    let guard = app.overrides().override_tax(|| 2);
    let _guard = guard.override_price(move || real.price() * app.tax());
    assert_eq!(app.total(), 22);
}

#[test]
fn a_closure_drops_its_own_guard() {
    let mut app = Impl::new(());
    let slot = Arc::new(Mutex::new(None));
    let own = slot.clone();
    let guard = app.overrides().override_price(move || {
        own.lock().unwrap().take();
        20
    });
    *slot.lock().unwrap() = Some(guard);
    assert_eq!([app.price(), app.price()], [20, 10]);
    assert_eq!(Arc::strong_count(&slot), 1);
}

#[test]
fn a_panic_in_a_closure_harms_nothing() {
    let mut app = Impl::new(());
    let _tax = app.overrides().override_tax(|| 2);
    let failing = app.overrides().override_price(|| panic!("no price"));
    assert_eq!(catch_unwind(|| app.total()).unwrap_err().downcast_ref(), Some(&"no price"));
    drop(failing);
    assert_eq!(app.total(), 12);
}

#[test]
fn a_captured_value_uses_overrides_as_it_is_dropped() {
    struct Meddler(Impl<()>, Arc<Mutex<Vec<u32>>>);

    impl Drop for Meddler {
        fn drop(&mut self) {
            let _guard = self.0.overrides().override_tax(|| 5);
            self.1.lock().unwrap().push(self.0.total());
        }
    }

    let totals = Arc::new(Mutex::new(Vec::new()));
    let mut app = Impl::new(());
    let mut guard = app.overrides();
    for price in [20, 30] {
        let meddler = Meddler(app, totals.clone());
        guard = guard.override_price(move || {
            let _held = &meddler;
            price
        });
    }
    drop(guard);
    assert_eq!(*totals.lock().unwrap(), [35, 15], "once when replaced, once with the guard");
}
