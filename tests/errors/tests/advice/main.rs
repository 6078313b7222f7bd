//! The programs of `ui-features/`, each mended as its error advises. They must compile.
//!
//! A line `// > ..` above each module quotes the advice that it follows. When a message changes,
//! mend the failing program anew from its words alone, and quote those.
#![cfg(any(feature = "wiring", feature = "axum"))]
#![deny(deprecated)] // A blueprint warns through this lint.
#![allow(dead_code, unused_imports, missing_docs, clippy::all)]

use entrait::*;

mod quotes;

// They keep the layout of the programs that they mend.
#[rustfmt::skip]
mod declarations;
#[cfg(feature = "axum")]
#[rustfmt::skip]
mod extractors;
#[cfg(feature = "overrides")]
#[rustfmt::skip]
mod fakes;
#[rustfmt::skip]
mod graphs;
#[rustfmt::skip]
mod hooks;
#[rustfmt::skip]
mod retries;
#[rustfmt::skip]
mod within;
#[rustfmt::skip]
mod wrappers;

pub struct Atomic;
pub struct Config;
pub struct Error;
pub struct Id;
pub struct Pool;
pub struct Queue;
pub struct Tx;
pub struct User;
