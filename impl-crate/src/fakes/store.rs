//! The fakes of one app.
//!
//! A result may borrow from a fake, so the app and each scope hold them all. A scope cannot ask an app of
//! any type for them. It finds them as it finds overrides, through a layer.

use core::any::Any;
use core::panic::{RefUnwindSafe, UnwindSafe};
use std::boxed::Box;
use std::sync::{Arc, Weak};
use std::vec::Vec;

use crate::app::{Heir, Impl};
use crate::overrides::{self, Guard, Method, Overrides};

/// An `Arc` of a fake of any type.
pub type Value = dyn Any + Send + Sync;

/// One fake.
pub struct Entry {
    index: usize,
    /// An `Arc` of the port's twin.
    twin: Box<Value>,
    value: Box<Value>,
}

// The feature must take no auto trait from an app.
impl UnwindSafe for Entry {}
impl RefUnwindSafe for Entry {}

impl Entry {
    pub(super) fn new<Twin>(index: usize, twin: Arc<Twin>, value: Box<Value>) -> Self
    where
        Twin: ?Sized + Send + Sync + 'static,
    {
        Self { index, twin: Box::new(twin), value }
    }
}

/// What `App::with` collects its values in.
pub trait Supplies {
    /// The fakes so far.
    fn fakes(&mut self) -> &mut Vec<Entry>;
}

/// The fakes of an app or a scope.
#[derive(Clone, Default)]
pub struct Store(Option<Arc<Shared>>);

struct Shared {
    entries: Vec<Entry>,
    /// The overrides of an app that holds these.
    heir: Heir,
    _layer: Overrides,
}

static IN_LAYER: Method<Weak<Shared>> = Method::KEY;

impl Store {
    /// The store of a new app.
    #[must_use]
    pub fn new(entries: Vec<Entry>) -> Self {
        if entries.is_empty() {
            return Self(None);
        }
        Self(Some(Arc::new_cyclic(|shared| {
            let mut app = Impl::new(());
            let layer = Guard::__set(app.overrides(), &IN_LAYER, Box::new(shared.clone()));
            Shared { entries, heir: Heir::of(&app), _layer: layer }
        })))
    }

    /// That of `app`, for a scope of it to hold.
    #[inline]
    pub(crate) fn of<T>(app: &Impl<T>) -> Self {
        Self(overrides::find(app, &IN_LAYER).and_then(|shared| shared.upgrade()))
    }

    /// Wraps the app that holds this store.
    #[must_use]
    pub fn heir(&self) -> Heir {
        self.0.as_ref().map_or_else(|| Heir::of(&Impl::new(())), |shared| shared.heir)
    }

    /// Whether the app's port at `index` is faked.
    #[must_use]
    pub fn has(&self, index: usize) -> bool {
        self.entries().iter().any(|it| it.index == index)
    }

    /// The newest fake that has this twin.
    #[inline]
    #[must_use]
    pub fn find<Twin: ?Sized + 'static>(&self) -> Option<(Arc<Twin>, &Value)> {
        self.entries().iter().rev().find_map(|it| {
            let twin = it.twin.downcast_ref::<Arc<Twin>>()?;
            Some((Arc::clone(twin), &*it.value))
        })
    }

    #[inline]
    fn entries(&self) -> &[Entry] {
        self.0.as_ref().map_or(&[], |shared| &shared.entries)
    }
}
