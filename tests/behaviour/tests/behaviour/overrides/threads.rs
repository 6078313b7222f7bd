//! Overrides across threads and tasks.

use std::sync::{Arc, Barrier};
use std::thread;

use entrait::Impl;

use super::*;

const ROUNDS: u32 = 2000;

#[tokio::test]
async fn overrides_follow_the_app() {
    let mut app = Impl::new(());
    let _guard = app.overrides().override_price(|| 20);
    assert_eq!(thread::spawn(move || app.total()).join().unwrap(), 21);
    assert_eq!(tokio::spawn(async move { app.total() }).await.unwrap(), 21);
}

#[test]
fn a_closure_is_freed_while_a_thread_that_called_it_lives() {
    let price = Arc::new(20);
    let watched = Arc::downgrade(&price);
    let mut app = Impl::new(());
    let guard = app.overrides().override_price(move || *price);
    let step = Barrier::new(2);
    thread::scope(|scope| {
        let caller = scope.spawn(|| {
            let before = app.price();
            step.wait();
            step.wait();
            (before, app.price())
        });
        step.wait();
        drop(guard);
        let owners = watched.strong_count();
        step.wait();
        assert_eq!((owners, caller.join().unwrap()), (0, (20, 10)));
    });
}

#[test]
fn each_thread_sees_only_its_own_layers_over_a_shared_one() {
    let mut app = Impl::new(());
    let _shared = app.overrides().override_tax(|| 2);
    thread::scope(|scope| {
        for first in [0, ROUNDS, 2 * ROUNDS, 3 * ROUNDS] {
            scope.spawn(move || {
                for price in first..first + ROUNDS {
                    let guard = app.overrides().override_price(move || price);
                    assert_eq!(app.total(), price + 2);
                    drop(guard);
                    assert_eq!(app.total(), 12);
                }
            });
        }
    });
    assert_eq!(app.total(), 12);
}

#[test]
fn callers_see_the_price_only_fall_while_guards_are_dropped() {
    let mut app = Impl::new(());
    let mut guards: Vec<_> =
        (11..200).map(|price| app.overrides().override_price(move || price)).collect();
    let start = Barrier::new(4);
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                start.wait();
                let prices: Vec<_> = (0..ROUNDS).map(|_| app.price()).collect();
                assert!(prices.iter().rev().is_sorted());
            });
        }
        start.wait();
        while guards.pop().is_some() {
            assert_eq!(app.price(), 10 + guards.len() as u32);
        }
    });
}
