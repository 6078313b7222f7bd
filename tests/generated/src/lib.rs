//! Generated programs that cross form, deps, sync or async, generics, lifetimes, patterns and attributes.
//!
//! The build script writes each item as a module with one test. The test calls the method and the function behind it,
//! and expects from both a value that the generator worked out from the arguments. With the feature `unimock`,
//! functions and modules are also called through a partial mock. Warnings are denied.
//!
//! ```sh
//! cargo test -p entrait-generated
//! cargo test -p entrait-generated --no-default-features
//! ENTRAIT_SEED=7 ENTRAIT_ITEMS=1000 cargo test -p entrait-generated
//! ```
//!
//! | Setting | Default | Meaning |
//! |---|---|---|
//! | `ENTRAIT_SEED` | 0 | picks the program |
//! | `ENTRAIT_ITEMS` | 300 | how many items it has; a smaller program is a prefix of a larger one |
//! | `ENTRAIT_LAYERED` | 9 | how many apps have wrappers and observers, whose calls are compared with a model |
//! | feature `unimock` | on | mocks for every item, and the calls through them |
//! | feature `async-trait` | on | adds boxed futures, and async methods behind `dyn` |
//! | feature `wiring` | on | adds 20 blueprints, which are built and stopped under every failure, and the apps with wrappers |
//!
//! An error points into `items.rs` in the build script's output folder. The module around that line needs only
//! `support.rs`, so it can be copied out as a regression test.

#![deny(warnings)]

#[cfg(all(test, feature = "wiring"))]
pub mod layers;
#[cfg(all(test, feature = "wiring"))]
pub mod lifecycle;
#[cfg(test)]
pub mod support;

/// The generated items. Their signatures are odd on purpose, which is what clippy objects to.
#[cfg(test)]
#[allow(missing_docs, clippy::all)]
pub mod items {
    include!(concat!(env!("OUT_DIR"), "/items.rs"));
}
