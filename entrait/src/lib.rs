//! Entrait.
