//! The option `erase`. CI runs these with and without debug assertions.

#[cfg(all(feature = "unimock", feature = "overrides", feature = "async-trait"))]
mod doubles;
mod functions;
mod traits;
#[cfg(feature = "wiring")]
mod wired;

/// Checks that a function, which gave the name of its deps' type, ran erased if this build erases.
fn assert_erased(deps: &str) {
    assert_eq!(deps.contains("Erased<"), cfg!(debug_assertions), "the deps are `{deps}`");
}
