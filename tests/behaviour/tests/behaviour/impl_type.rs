//! `Impl<T>` is a transparent wrapper of the app's state.

use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, RandomState};

use entrait::Impl;

use crate::support::implements;

#[test]
fn wraps_and_unwraps() {
    const APP: Impl<u8> = Impl::new(7);
    assert_eq!(APP.into_inner(), 7);
    assert_eq!(Impl::from(7), APP);
    assert_eq!(Impl::<u8>::default().into_inner(), 0);
}

#[test]
fn lends_its_state() {
    let mut app = Impl::new(vec![1]);
    app.push(2);
    AsMut::<Vec<u8>>::as_mut(&mut app).push(3);
    assert_eq!(*app, [1, 2, 3]);
    assert!(std::ptr::eq(AsRef::<Vec<u8>>::as_ref(&app), &*app));
}

#[test]
fn a_clone_has_its_own_state() {
    let app = Impl::new(String::from("a"));
    let mut clone = app.clone();
    clone.push('b');
    assert_eq!((app.as_str(), clone.as_str()), ("a", "ab"));
}

#[test]
fn compares_and_hashes_as_its_state() {
    assert_ne!(Impl::new(1), Impl::new(2));
    assert_eq!(Impl::new(1).cmp(&Impl::new(2)), Ordering::Less);
    assert_eq!(Impl::new(f32::NAN).partial_cmp(&Impl::new(0.0)), None);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(Impl::new("state")), hasher.hash_one("state"));
}

#[test]
fn debug_shows_the_state() {
    assert!(format!("{:?}", Impl::new(Some(7))).contains("Some(7)"));
}

#[test]
fn has_a_standard_trait_only_where_its_state_does() {
    assert!(implements!(Impl<u8>: Copy + Eq + Ord + Hash + Send + Sync));
    assert!(!implements!(Impl<String>: Copy));
    assert!(!implements!(Impl<f32>: Eq));
    assert!(!implements!(Impl<std::rc::Rc<u8>>: Send));
}

#[cfg(not(feature = "overrides"))]
#[test]
fn is_as_large_as_its_state() {
    assert_eq!(size_of::<Impl<()>>(), 0);
    assert_eq!(size_of::<Impl<u8>>(), size_of::<u8>());
    assert_eq!(size_of::<Impl<String>>(), size_of::<String>());
}
