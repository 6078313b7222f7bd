//! Each thread's recent lookups, so that calls do not meet at the registry's lock.

use core::any::Any;
use core::cell::RefCell;
use std::sync::{Arc, Weak};

use super::registry::{self, Closure, Layer};

const SLOTS: usize = 64;

struct Slot {
    key: (Layer, usize, u64),
    /// Weak, so that a guard frees its closures whichever threads have called them.
    found: Option<Weak<dyn Any + Send + Sync>>,
}

const EMPTY: Slot = Slot { key: (Layer::NONE, 0, 0), found: None };

std::thread_local! {
    static CACHE: RefCell<[Slot; SLOTS]> = const { RefCell::new([EMPTY; SLOTS]) };
}

/// Keys are statics of one byte, mostly side by side.
fn index(method: usize) -> usize {
    method % SLOTS
}

#[inline(never)]
#[cold]
pub fn find(layer: Layer, method: usize) -> Option<Closure> {
    let key = (layer, method, registry::version());
    let cached = CACHE.try_with(|cache| match &cache.borrow()[index(method)] {
        slot if slot.key != key => None,
        Slot { found: None, .. } => Some(None),
        Slot { found: Some(weak), .. } => weak.upgrade().map(Some),
    });
    cached.ok().flatten().unwrap_or_else(|| refresh(layer, method))
}

#[inline(never)]
fn refresh(layer: Layer, method: usize) -> Option<Closure> {
    let (found, version) = registry::find(layer, method);
    let slot = Slot { key: (layer, method, version), found: found.as_ref().map(Arc::downgrade) };
    // A thread that is ending has no cache, and needs none.
    let _ = CACHE.try_with(|cache| cache.borrow_mut()[index(method)] = slot);
    found
}

pub fn clear() {
    let _ = CACHE.try_with(|cache| cache.borrow_mut().fill_with(|| EMPTY));
}
