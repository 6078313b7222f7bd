//! Compiles and runs every Rust block of `README.md` and `docs/*.md`.
//!
//! - A `rust` block becomes a module of this crate's unit tests, named after its page and line.
//!   Its `fn main` and its `#[test]` functions run, and `cfg(test)` is on. Since it is not a crate
//!   root, it reaches its own items by `super::`, not `crate::`.
//! - A `rust,compile_fail` block becomes a doctest, where `cfg(test)` is off.
//! - A `rust,ignore` block must be an excerpt of a `rust` block.
//! - A test in `tests/` can include a page's second block as `page_2.rs`.
//! - The guide is followed step by step instead, in `tests/pages.rs`.
//!
//! Line numbers in a `rust` block's errors and panics are those of its page.

// An example may define more than it uses.
#![allow(dead_code)]

include!(concat!(env!("OUT_DIR"), "/blocks.rs"));
