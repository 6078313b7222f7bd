//! Contexts in place: the values stay in a [`Store`], and a [`Handler`] is passed around.
//!
//! A store is the context's own struct with an `Option` for each field. A handler's type names the
//! by-value context that it stands for, which says which of those are `Some`.

use core::fmt;
use core::marker::PhantomData;

use super::context::{Field, Has, Set, Vacant};
use super::param::{
    Param, ParamMaybeMut, ParamMaybeRef, ParamMut, ParamRef, ParamRemove, ParamSet, ParamTake,
};

/// A context's struct, with an `Option` for each field.
pub trait Stored: Sized {
    /// The context with nothing set.
    type Empty;

    /// `None` in each field.
    fn none() -> Self;
}

/// A context whose values can move into the fields `F` of a store.
pub trait Fill<F> {
    /// Moves them.
    fn fill(self) -> F;
}

/// A context whose values can be cloned out of the fields `F` of a store.
pub trait Fork<F> {
    /// Clones them.
    fn fork(fields: &F) -> Self;
}

/// [`Fork`] for one field.
pub trait ForkSlot<X> {
    /// Clones the value, if this state has one.
    fn fork(stored: &Option<X>) -> Self;
}

impl<X> ForkSlot<X> for Vacant {
    #[inline]
    fn fork(_: &Option<X>) -> Self {
        Self
    }
}

impl<X: Clone> ForkSlot<X> for Set<X> {
    #[inline]
    fn fork(stored: &Option<X>) -> Self {
        Self(present(stored.clone()))
    }
}

#[inline]
fn present<X>(value: Option<X>) -> X {
    value.expect("a handler's type says `Set` only of the values that its store has")
}

/// Room for a context's values. `#[entrait_context] struct Meta` names its own `MetaStore`.
pub struct Store<F>(F);

impl<F: Stored> Default for Store<F> {
    #[inline]
    fn default() -> Self {
        Self(F::none())
    }
}

impl<F> fmt::Debug for Store<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Store").finish_non_exhaustive()
    }
}

impl<F: Stored> Store<F> {
    /// An empty context whose values will live here. Drops any that a leaked handler left.
    #[inline]
    pub fn handler(&mut self) -> Handler<'_, F, F::Empty> {
        self.0 = F::none();
        Handler { lease: Lease(&mut self.0), state: PhantomData }
    }

    /// Moves the values of a by-value context here, such as those from [`Handler::fork`], and
    /// continues with them.
    #[inline]
    pub fn attach<C: Fill<F>>(&mut self, context: C) -> Handler<'_, F, C> {
        self.0 = context.fill();
        Handler { lease: Lease(&mut self.0), state: PhantomData }
    }
}

/// Any [`Store`], for middleware that starts a context without naming it.
pub trait ContextStore: Default {
    /// The empty context.
    type Handler<'a>
    where
        Self: 'a;

    /// See [`Store::handler`].
    fn handler(&mut self) -> Self::Handler<'_>;
}

impl<F: Stored> ContextStore for Store<F> {
    type Handler<'a>
        = Handler<'a, F, F::Empty>
    where
        F: 'a;

    #[inline]
    fn handler(&mut self) -> Self::Handler<'_> {
        Self::handler(self)
    }
}

/// Empties the store when it ends. It is a type of its own since nothing can be moved out of one
/// that has `Drop`, and a handler gives its lease to the next.
struct Lease<'a, F: Stored>(&'a mut F);

impl<F: Stored> Drop for Lease<'_, F> {
    #[inline]
    fn drop(&mut self) {
        // The next handler starts by emptying the store, so only a destructor could tell.
        if core::mem::needs_drop::<F>() {
            *self.0 = F::none();
        }
    }
}

/// A context whose values are in a [`Store`]. It is one pointer wide, has the `Param` traits of
/// the by-value context `C`, and drops the values that are set when it is dropped.
pub struct Handler<'a, F: Stored, C> {
    lease: Lease<'a, F>,
    state: PhantomData<fn() -> C>,
}

impl<F: Stored, C> fmt::Debug for Handler<'_, F, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Handler").finish_non_exhaustive()
    }
}

impl<'a, F: Stored, C> Handler<'a, F, C> {
    /// Clones the values that are set into a by-value context, which [`Store::attach`] takes.
    #[inline]
    pub fn fork(&self) -> C
    where
        C: Fork<F>,
    {
        C::fork(self.lease.0)
    }

    #[inline]
    fn becomes<D>(self) -> Handler<'a, F, D> {
        Handler { lease: self.lease, state: PhantomData }
    }
}

impl<X: Clone, F: Stored + Field<X, Slot = Option<X>>, C: Has<X>> Param<X> for Handler<'_, F, C> {
    #[inline]
    fn param(&self) -> X {
        self.param_ref().clone()
    }
}

impl<X, F: Stored + Field<X, Slot = Option<X>>, C: Has<X>> ParamRef<X> for Handler<'_, F, C> {
    #[inline]
    fn param_ref(&self) -> &X {
        present(self.param_maybe_ref())
    }
}

impl<X, F: Stored + Field<X, Slot = Option<X>>, C: Has<X>> ParamMut<X> for Handler<'_, F, C> {
    #[inline]
    fn param_mut(&mut self) -> &mut X {
        present(self.param_maybe_mut())
    }
}

impl<X, F: Stored + Field<X, Slot = Option<X>>, C> ParamMaybeRef<X> for Handler<'_, F, C> {
    #[inline]
    fn param_maybe_ref(&self) -> Option<&X> {
        self.lease.0.slot().as_ref()
    }
}

impl<X, F: Stored + Field<X, Slot = Option<X>>, C> ParamMaybeMut<X> for Handler<'_, F, C> {
    #[inline]
    fn param_maybe_mut(&mut self) -> Option<&mut X> {
        self.lease.0.slot_mut().as_mut()
    }
}

impl<'a, X, F: Stored + Field<X, Slot = Option<X>>, C: Field<X>> ParamSet<X> for Handler<'a, F, C> {
    type Transformed = Handler<'a, F, C::With<Set<X>>>;

    #[inline]
    fn param_set(self, value: X) -> Self::Transformed {
        *self.lease.0.slot_mut() = Some(value);
        self.becomes()
    }
}

impl<'a, X, F: Stored + Field<X, Slot = Option<X>>, C: Field<X>> ParamRemove<X>
    for Handler<'a, F, C>
{
    type Transformed = Handler<'a, F, C::With<Vacant>>;

    #[inline]
    fn param_remove(self) -> Self::Transformed {
        *self.lease.0.slot_mut() = None;
        self.becomes()
    }
}

impl<'a, X, F: Stored + Field<X, Slot = Option<X>>, C: Has<X>> ParamTake<X> for Handler<'a, F, C> {
    type Transformed = Handler<'a, F, C::With<Vacant>>;

    #[inline]
    fn param_take(self) -> (Self::Transformed, X) {
        let value = present(self.lease.0.slot_mut().take());
        (self.becomes(), value)
    }
}
