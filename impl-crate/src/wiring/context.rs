//! A context is a struct with one type parameter for each field: [`Vacant`] or [`Set`].

use core::fmt;

/// The state of a context's field that has no value. It takes no space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vacant;

/// The state of a context's field that has a value.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Set<T>(pub T);

impl<T: fmt::Debug> fmt::Debug for Set<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What a field for an `X` can hold. In a store, that is an `Option`.
pub trait Slot<X> {
    /// The value, if there is one.
    fn get(&self) -> Option<&X>;
    /// The same, mutably.
    fn get_mut(&mut self) -> Option<&mut X>;
    /// The same, by value.
    fn into_option(self) -> Option<X>;
}

impl<X> Slot<X> for Vacant {
    #[inline]
    fn get(&self) -> Option<&X> {
        None
    }

    #[inline]
    fn get_mut(&mut self) -> Option<&mut X> {
        None
    }

    #[inline]
    fn into_option(self) -> Option<X> {
        None
    }
}

impl<X> Slot<X> for Set<X> {
    #[inline]
    fn get(&self) -> Option<&X> {
        Some(&self.0)
    }

    #[inline]
    fn get_mut(&mut self) -> Option<&mut X> {
        Some(&mut self.0)
    }

    #[inline]
    fn into_option(self) -> Option<X> {
        Some(self.0)
    }
}

/// A context that has a field for an `X`, in whatever state.
#[diagnostic::on_unimplemented(
    message = "this context has no field of type `{X}`",
    note = "add one to its `#[entrait_context]` struct"
)]
pub trait Field<X> {
    /// The field's state.
    type Slot;
    /// The context with the field in another state.
    type With<S>;

    /// The field.
    fn slot(&self) -> &Self::Slot;
    /// The same, mutably.
    fn slot_mut(&mut self) -> &mut Self::Slot;
    /// Exchanges the field's contents.
    fn swap<S>(self, slot: S) -> (Self::With<S>, Self::Slot);
}

/// A context whose `X` is set.
#[diagnostic::on_unimplemented(
    message = "no `{X}` has been set in this context",
    label = "this reads a `{X}`",
    note = "call `.param_set(..)` with one first; the context needs a field of that type"
)]
pub trait Has<X>: Field<X, Slot = Set<X>> {}

/// Puts `slot` in the place of a context's `X`, and drops what was there.
#[inline]
pub fn replace<X, C: Field<X>, S>(context: C, slot: S) -> C::With<S> {
    let (context, old) = context.swap(slot);
    // Dropped on the way out instead, a panic in it would leak the context.
    drop(old);
    context
}
