//! Lets an error go on past a choice between two impls.
//!
//! An adapter has a port's target trait either by an impl of its own or by the impl for every value.
//! If both fail, the compiler reports neither. But while it does not know the app yet, it rules out
//! only the second, takes the first, and later names the very bound that fails there.
//!
//! What holds is the same either way. Only the order of the compiler's work changes.

use super::pick::Itself;

/// `Self`, found out only after the other bounds of the same impl have been looked at.
///
/// The compiler remembers each answer, and would know the second at once. So each question has a
/// lifetime of its own.
pub trait Late<'question> {
    /// `Self`
    type Is;
}

/// The first of the two steps that this takes.
pub trait Next<'question> {
    /// `Self`
    type Is;
}

impl<'question, T: Next<'question, Is = U>, U> Late<'question> for T {
    type Is = U;
}

impl<T: Itself<Is = U>, U> Next<'_> for T {
    type Is = U;
}
