//! The fixture without `std`, and with no `alloc` in scope.

#![no_std]
#![deny(warnings)]

/// The fixture's modules get no extra items here.
macro_rules! surroundings {
    () => {};
}

#[path = "../../erase.rs"]
pub mod erase;
#[path = "../../fixture.rs"]
pub mod fixture;
#[path = "../../wiring.rs"]
pub mod wiring;
#[path = "../../wrappers.rs"]
pub mod wrappers;
