//! Lets an error go on past a choice between two impls.
//!
//! An adapter has a port's target trait either by an impl of its own or by the impl for every value.
//! If both fail, the compiler reports neither. But while it does not know the app yet, it rules out
//! only the second, takes the first, and later names the very bound that fails there.
//!
//! What holds is the same either way. Only the order of the compiler's work changes.

use super::pick::Itself;

/// `Self`, found out only after the other bounds of the same impl have been looked at.
pub trait Late {
    /// `Self`
    type Is;
}

/// The first of the two steps that this takes.
pub trait Next {
    /// `Self`
    type Is;
}

impl<T: Next<Is = U>, U> Late for T {
    type Is = U;
}

impl<T: Itself<Is = U>, U> Next for T {
    type Is = U;
}
