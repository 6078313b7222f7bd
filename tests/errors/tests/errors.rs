//! Compiles programs with mistakes, and compares the errors with the `.stderr` file beside each.
//!
//! Each mistake is followed by code that uses the item and its trait, so an error that merely
//! follows from another shows up here. `TRYBUILD=overwrite` writes the `.stderr` files anew.
//! `ui/doubled/` holds the mistakes that the compiler reports as well as entrait.
//!
//! trybuild builds a project of its own with this package's features alone, whatever Cargo has
//! unified in the workspace. `ui/` runs with no feature on, since mocks add impls that the compiler
//! lists. A folder of `ui-features/` runs with the feature of its name. `wiring/` expects `axum`
//! to be off.

const FEATURES: &[(&str, bool)] = &[
    ("async-trait", cfg!(feature = "async-trait")),
    ("axum", cfg!(feature = "axum")),
    ("erase", cfg!(feature = "erase")),
    ("overrides", cfg!(feature = "overrides")),
    ("unimock", cfg!(feature = "unimock")),
    ("wiring", cfg!(feature = "wiring")),
];

#[test]
fn errors_are_as_pinned() {
    let cases = trybuild::TestCases::new();
    if FEATURES.iter().all(|(_, on)| !on) {
        cases.compile_fail("tests/ui/*/*.rs");
    }
    for (feature, _) in FEATURES.iter().filter(|(_, on)| *on) {
        cases.compile_fail(format!("tests/ui-features/{feature}/*.rs"));
    }
}
