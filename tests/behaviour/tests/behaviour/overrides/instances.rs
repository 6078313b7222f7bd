//! Which values of `Impl` see an override.

use std::hash::{BuildHasher, RandomState};

use entrait::Impl;

use super::*;

#[test]
fn another_instance_never_sees_it() {
    let mut app = Impl::new(7);
    let _guard = app.overrides().override_price(|| 20);
    assert_eq!((app.total(), Impl::new(7).total()), (21, 11));
    assert_eq!(Impl::new(app.into_inner()).total(), 11);
}

#[test]
fn only_later_clones_see_it_until_the_guard_is_dropped() {
    let mut app = Impl::new(String::new());
    let before = app.clone();
    let guard = app.overrides().override_price(|| 20);
    let after = app.clone();
    assert_eq!((before.price(), after.price()), (10, 20));
    drop(guard);
    assert_eq!(after.price(), 10);
}

#[test]
fn an_override_on_a_clone_does_not_reach_the_original() {
    let mut app = Impl::new(String::new());
    let _shared = app.overrides().override_tax(|| 2);
    let mut clone = app.clone();
    let _own = clone.overrides().override_price(|| 20);
    assert_eq!((app.total(), clone.total()), (12, 22));
}

#[test]
fn an_old_clone_does_not_see_a_later_guard() {
    let mut app = Impl::new(String::new());
    let first = app.overrides().override_price(|| 20);
    let clone = app.clone();
    drop(first);
    let _second = app.overrides().override_price(|| 30);
    assert_eq!((app.price(), clone.price()), (30, 10));
}

#[test]
fn an_overridden_app_is_copy_and_compares_and_hashes_as_its_state() {
    let mut app = Impl::new(7);
    let _guard = app.overrides().override_price(|| 20);
    let copy = app;
    assert_eq!((app.price(), copy.price()), (20, 20));
    assert_eq!(app, Impl::new(7));
    assert!(app.cmp(&Impl::new(7)).is_eq() && app < Impl::new(8));
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(app), hasher.hash_one(7));
    assert_eq!(format!("{app:?}"), format!("{:?}", Impl::new(7)));
}
