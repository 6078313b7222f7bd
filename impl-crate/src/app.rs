use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};

/// An application's state, wrapped so that it has every generated trait whose needs it meets.
///
/// `T` is the *app*: it holds configuration and connections, implements the leaves and selects
/// the adapters. `Impl<T>` dereferences to it, and compares and hashes as it does.
#[derive(Clone, Copy, Default)]
pub struct Impl<T> {
    app: T,
    #[cfg(feature = "overrides")]
    pub(crate) layer: crate::overrides::Layer,
}

impl<T> Impl<T> {
    /// Wraps the application's state.
    #[inline]
    pub const fn new(app: T) -> Self {
        Self {
            app,
            #[cfg(feature = "overrides")]
            layer: crate::overrides::Layer::NONE,
        }
    }

    /// Gives the state back.
    #[inline]
    pub fn into_inner(self) -> T {
        self.app
    }
}

/// [`Impl::new`] for a state that comes of another, and so has its overrides.
#[derive(Clone, Copy)]
pub struct Heir {
    #[cfg(feature = "overrides")]
    layer: crate::overrides::Layer,
}

impl Heir {
    /// For the states that come of `parent`.
    #[inline]
    pub fn of<T>(parent: &Impl<T>) -> Self {
        let _ = parent;
        Self {
            #[cfg(feature = "overrides")]
            layer: parent.layer,
        }
    }

    /// Wraps one.
    #[inline]
    pub fn wrap<T>(self, app: T) -> Impl<T> {
        Impl {
            app,
            #[cfg(feature = "overrides")]
            layer: self.layer,
        }
    }
}

impl<T> From<T> for Impl<T> {
    #[inline]
    fn from(app: T) -> Self {
        Self::new(app)
    }
}

impl<T> Deref for Impl<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.app
    }
}

impl<T> DerefMut for Impl<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.app
    }
}

impl<T> AsRef<T> for Impl<T> {
    #[inline]
    fn as_ref(&self) -> &T {
        &self.app
    }
}

impl<T> AsMut<T> for Impl<T> {
    #[inline]
    fn as_mut(&mut self) -> &mut T {
        &mut self.app
    }
}

impl<T: fmt::Debug> fmt::Debug for Impl<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Impl").field(&self.app).finish()
    }
}

impl<T: PartialEq> PartialEq for Impl<T> {
    fn eq(&self, other: &Self) -> bool {
        self.app == other.app
    }
}

impl<T: Eq> Eq for Impl<T> {}

impl<T: PartialOrd> PartialOrd for Impl<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.app.partial_cmp(&other.app)
    }
}

impl<T: Ord> Ord for Impl<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.app.cmp(&other.app)
    }
}

impl<T: Hash> Hash for Impl<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.app.hash(state);
    }
}

/// Turns the `&T` that a leaf method returned into `&Impl<T>`.
///
/// Safe code can do that only for the `T` that is already wrapped, which is what a chaining method
/// returns.
#[inline]
#[track_caller]
pub fn same_ref<T>(receiver: &Impl<T>, returned: *const T) -> &Impl<T> {
    assert!(
        size_of::<T>() == 0 || core::ptr::eq(&receiver.app, returned),
        "a leaf method that returns a reference to `Self` must return its receiver",
    );
    receiver
}

/// [`same_ref`] for `&mut`.
#[inline]
#[track_caller]
pub fn same_mut<T>(receiver: &mut Impl<T>, returned: *const T) -> &mut Impl<T> {
    same_ref(receiver, returned);
    receiver
}
