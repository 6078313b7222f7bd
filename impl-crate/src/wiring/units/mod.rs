//! Units of work: a child scope that a method opens, and finishes if its function succeeds.
//!
//! The app names the context for each kind of unit, and [`joining`] passes that choice down to its
//! scopes. [`running`] opens and finishes it, and [`lookup`] finds each value in the unit or its caller.
//! [`layers`] and [`staged`] do the same for a unit that nests or aborts.

pub mod joining;
pub mod layers;
pub mod lookup;
pub mod on_commit;
pub mod policy;
pub mod retry;
pub mod running;
pub mod staged;
pub mod traits;
