//! The fixture in edition 2021.

#![deny(warnings)]

/// The fixture's modules get no extra items here.
macro_rules! surroundings {
    () => {};
}

#[path = "../../fixture.rs"]
pub mod fixture;
