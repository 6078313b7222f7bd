//! How a call finds its fake. It asks the port's selector, which every app and scope has already, so that
//! the feature adds no bound to any impl.

use core::marker::PhantomData;
use std::sync::Arc;

use super::store::{Store, Value};
use crate::wiring::scope::Scope;

/// The adapter that calls a fake if there is one, and else `A`.
///
/// Every call starts at an [`Outermost`] one. That of a wrapped port finds nothing, and leaves it to the
/// [`Innermost`].
// It has no size, so its impls cannot overlap with a port's impl for every value.
pub struct OrFake<A: ?Sized, Position> {
    _unsized: [(PhantomData<A>, PhantomData<Position>)],
}

/// Where an [`OrFake`] stands.
pub trait Position: 'static {
    /// Whether that is beneath the wrappers.
    const IS_BENEATH: bool;
}

/// Before any wrapper.
pub struct Outermost;

/// After the last wrapper.
pub struct Innermost;

impl Position for Outermost {
    const IS_BENEATH: bool = false;
}

impl Position for Innermost {
    const IS_BENEATH: bool = true;
}

/// A twin, and the fake that it calls.
pub type Found<'a, Twin> = Option<(Arc<Twin>, &'a Value)>;

/// The question to an app or a scope.
pub struct Asked<'a, State: ?Sized> {
    holder: Holder<'a, State>,
    is_beneath: bool,
}

enum Holder<'a, State: ?Sized> {
    Itself(&'a State),
    /// A scope of it has the store at hand.
    Scope(&'a Store),
}

impl<'a, State: ?Sized> Asked<'a, State> {
    /// For a call on `state`.
    #[inline]
    pub fn new(state: &'a State, is_beneath: bool) -> Self {
        Self { holder: Holder::Itself(state), is_beneath }
    }

    /// The store of an app, unless the call is yet to pass the wrappers.
    #[inline]
    pub fn store(self, of_app: fn(&State) -> &Store, is_wrapped: bool) -> Option<&'a Store> {
        (self.is_beneath == is_wrapped).then(|| self.holder.store(of_app))
    }
}

impl<'a, State: ?Sized> Holder<'a, State> {
    #[inline]
    fn store(self, of_state: fn(&State) -> &Store) -> &'a Store {
        match self {
            Self::Itself(state) => of_state(state),
            Self::Scope(store) => store,
        }
    }
}

impl<'a, P, A, C> Asked<'a, Scope<P, A, C>> {
    /// The same question, for the scope's app to answer.
    #[inline]
    pub fn passed_on(self) -> Asked<'a, A> {
        Asked {
            holder: Holder::Scope(self.holder.store(Scope::fakes)),
            is_beneath: self.is_beneath,
        }
    }
}

/// A twin that can look itself up. That takes its `TypeId`, and only the app knows that a generic port's
/// `Arguments` are `'static`.
pub trait Finds<Arguments> {
    /// For an app that knows.
    fn find_static(store: &Store) -> Found<'_, Self>
    where
        Arguments: 'static;

    /// For one that does not. It finds nothing if the port is generic.
    #[inline]
    fn find(store: &Store) -> Found<'_, Self> {
        let _ = store;
        None
    }
}
