//! The layers of every app in the process. No code of the user's runs while this is locked.

use core::any::Any;
use core::sync::atomic::{AtomicU64, Ordering};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

pub type Closure = Arc<dyn Any + Send + Sync>;

/// A layer's number. None is used twice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Layer(u64);

impl Layer {
    pub const NONE: Self = Self(0);
}

struct Entry {
    below: Layer,
    /// The lowest layer that this one rests on.
    root: Layer,
    /// By method. `None` once the guard is gone: copies of the app may still hold this layer's
    /// number, and must find what is below it.
    closures: Option<BTreeMap<usize, Closure>>,
}

/// The layers that share a root. They are removed together, with the last of their guards.
#[derive(Default)]
struct Family {
    members: Vec<Layer>,
    guards: usize,
}

struct Registry {
    last: Layer,
    layers: BTreeMap<Layer, Entry>,
    families: BTreeMap<Layer, Family>,
}

static REGISTRY: Mutex<Registry> =
    Mutex::new(Registry { last: Layer::NONE, layers: BTreeMap::new(), families: BTreeMap::new() });

/// Counts the changes that can alter a lookup. It is written with the registry locked.
static VERSION: AtomicU64 = AtomicU64::new(1);

fn lock() -> MutexGuard<'static, Registry> {
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

#[inline]
pub fn version() -> u64 {
    VERSION.load(Ordering::Acquire)
}

impl Registry {
    /// `top` and the layers below it.
    fn stack(&self, top: Layer) -> impl Iterator<Item = (Layer, &Entry)> {
        let get = |layer| Some((layer, self.layers.get(&layer)?));
        core::iter::successors(get(top), move |(_, entry)| get(entry.below))
    }
}

/// Starts a layer on top of `top`.
pub fn open(top: Layer) -> Layer {
    let mut registry = lock();
    registry.last.0 += 1;
    let layer = registry.last;
    let held = registry.stack(top).find(|(_, entry)| entry.closures.is_some());
    let (below, root) = held.map_or((Layer::NONE, layer), |(below, entry)| (below, entry.root));
    registry.layers.insert(layer, Entry { below, root, closures: Some(BTreeMap::new()) });
    let family = registry.families.entry(root).or_default();
    family.members.push(layer);
    family.guards += 1;
    layer
}

/// Gives back the closure that is no longer needed, for the caller to drop.
#[must_use]
pub fn insert(layer: Layer, method: usize, closure: Closure) -> Option<Closure> {
    let mut registry = lock();
    VERSION.fetch_add(1, Ordering::Release);
    match registry.layers.get_mut(&layer).and_then(|entry| entry.closures.as_mut()) {
        Some(closures) => closures.insert(method, closure),
        None => Some(closure),
    }
}

/// Ends a layer, and gives its closures for the caller to drop.
#[must_use]
pub fn close(layer: Layer) -> Option<BTreeMap<usize, Closure>> {
    let registry = &mut *lock();
    VERSION.fetch_add(1, Ordering::Release);
    let entry = registry.layers.get_mut(&layer)?;
    let closures = entry.closures.take();
    let root = entry.root;
    if let Some(family) = registry.families.get_mut(&root) {
        family.guards -= 1;
        if family.guards == 0 {
            for member in &family.members {
                registry.layers.remove(member);
            }
            registry.families.remove(&root);
        }
    }
    if registry.layers.is_empty() {
        // An emptied map keeps a node.
        (registry.layers, registry.families) = Default::default();
    }
    closures
}

/// The newest override of `method` in or below `top`, and the version at which that is so.
pub fn find(top: Layer, method: usize) -> (Option<Closure>, u64) {
    let registry = lock();
    let found = registry.stack(top).find_map(|(_, entry)| entry.closures.as_ref()?.get(&method));
    (found.cloned(), version())
}

#[cfg(test)]
pub fn is_empty() -> bool {
    let registry = lock();
    registry.layers.is_empty() && registry.families.is_empty()
}
