//! Replacing single methods of a real app with closures.
//!
//! `Impl<T>` is `Copy`, so it cannot own closures. It holds the number of a *layer*, and the
//! [`registry`] holds the layers. Each guard is one layer, on top of the one that its app had.

mod cache;
pub mod futures;
mod registry;

use core::marker::PhantomData;
use core::pin::Pin;
use core::{fmt, ptr};
use std::boxed::Box;
use std::sync::Arc;

pub(crate) use self::registry::Layer;
use crate::Impl;

/// A guard that holds overrides in place. [`Impl::overrides`] makes one.
///
/// For each generated trait `Foo`, the trait `FooOverrides` adds `override_<method>(closure)` to
/// it. Dropping the guard frees its closures and uncovers what they replaced.
#[must_use = "the overrides end when the guard is dropped; bind it: `let _guard = ..`"]
#[derive(Debug)]
pub struct Overrides {
    layer: Layer,
}

impl Drop for Overrides {
    fn drop(&mut self) {
        let closures = registry::close(self.layer);
        cache::clear();
        // Their captured values may use overrides as they go, so the registry is unlocked by now.
        drop(closures);
    }
}

impl<T> Impl<T> {
    /// Starts a set of overrides for this app, for clones made from now on, and for scopes entered
    /// from those. Other instances never see it.
    ///
    /// Where several guards override one method, the newest wins. They may be dropped in any order.
    ///
    /// *Needs the feature `overrides`.*
    pub fn overrides(&mut self) -> Overrides {
        self.layer = registry::open(self.layer);
        Overrides { layer: self.layer }
    }
}

/// An app that has every leaf and port, for tests that override the few methods they call.
///
/// Any other method of a leaf or port panics with its name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stub;

// `Stub` also stands for associated types, which often must be errors.
impl fmt::Display for Stub {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Stub")
    }
}

impl core::error::Error for Stub {}

/// A `static` of this type identifies a method whose overrides are closures of type `F`.
pub struct Method<F: ?Sized> {
    /// Statics without a size may share an address.
    _unique: u8,
    closure: PhantomData<fn(&F)>,
}

impl<F: ?Sized> Method<F> {
    /// The value of every such static.
    pub const KEY: Self = Self { _unique: 0, closure: PhantomData };

    fn id(&'static self) -> usize {
        ptr::from_ref(self).addr()
    }
}

/// The supertrait of each `FooOverrides`, whose methods are all provided.
pub trait Guard: Sized {
    /// Adds an override to a guard.
    fn __set<F: ?Sized + Send + Sync>(
        guard: Self,
        method: &'static Method<F>,
        closure: Box<F>,
    ) -> Self;
}

impl Guard for Overrides {
    fn __set<F: ?Sized + Send + Sync>(
        guard: Self,
        method: &'static Method<F>,
        closure: Box<F>,
    ) -> Self {
        drop(registry::insert(guard.layer, method.id(), Arc::new(closure)));
        guard
    }
}

/// Whether `app` may have overrides.
#[inline]
pub fn is_layered<T>(app: &Impl<T>) -> bool {
    app.layer != Layer::NONE
}

/// Keeps `call` out of line, so that the usual path of its method saves no registers for it.
#[cold]
#[inline(never)]
pub fn rarely<R>(call: impl FnOnce() -> R) -> R {
    call()
}

/// The closure that `app` runs in place of `method`.
#[inline]
pub fn find<T, F>(app: &Impl<T>, method: &'static Method<F>) -> Option<Arc<Box<F>>>
where
    F: ?Sized + Send + Sync,
{
    if !is_layered(app) {
        return None;
    }
    cache::find(app.layer, method.id())?.downcast().ok()
}

/// What an async override returns.
pub type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// [`BoxFuture`] under `?Send`.
pub type LocalBoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

#[cfg(test)]
mod tests {
    use super::*;

    static ANSWER: Method<dyn Fn() -> u8 + Send + Sync> = Method::KEY;

    /// The one test here, since it looks at the whole registry.
    #[test]
    fn the_last_guard_leaves_nothing_behind() {
        let mut app = Impl::new(());
        let outer = Guard::__set(app.overrides(), &ANSWER, Box::new(|| 1));
        for _ in 0..100 {
            let _inner = Guard::__set(app.overrides(), &ANSWER, Box::new(|| 2));
            assert_eq!(find(&app, &ANSWER).map(|answer| answer()), Some(2));
        }
        assert_eq!(find(&app, &ANSWER).map(|answer| answer()), Some(1));
        assert!(!registry::is_empty());
        drop(outer);
        assert!(registry::is_empty());
        assert!(find(&app, &ANSWER).is_none());
    }
}
