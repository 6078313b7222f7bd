//! Values as the adapters of `#[entrait(port)]` traits.

mod found;
#[cfg(any(feature = "unimock", feature = "overrides"))]
mod in_tests;
mod names;
mod one_of;
mod signatures;
mod versions;
mod with_state;
