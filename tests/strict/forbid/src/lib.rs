//! The fixture with lints forbidden, so that generated code can neither raise nor `allow` them.

#![forbid(
    warnings,
    deprecated_safe,
    future_incompatible,
    keyword_idents,
    let_underscore,
    nonstandard_style,
    refining_impl_trait,
    rust_2018_compatibility,
    rust_2018_idioms,
    rust_2021_compatibility,
    rust_2024_compatibility,
    unknown_or_malformed_diagnostic_attributes,
    unused,
    missing_docs,
    unsafe_code,
    clippy::all,
    clippy::pedantic
)]
// A lint of a group that is forbidden can still be allowed, with only this warning.
#![forbid(forbidden_lint_groups)]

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

/// The fixture again, spelt so that it gets `#[diagnostic]` attributes: see `build.rs`.
pub mod with_diagnostics {
    include!(concat!(env!("OUT_DIR"), "/fixture.rs"));
}
