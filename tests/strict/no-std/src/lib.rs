//! The fixture with neither `std` nor `alloc`.

#![no_std]
#![deny(warnings)]

/// The fixture's modules get no extra items here.
macro_rules! surroundings {
    () => {};
}

#[path = "../../fixture.rs"]
pub mod fixture;
#[path = "../../wiring.rs"]
pub mod wiring;
