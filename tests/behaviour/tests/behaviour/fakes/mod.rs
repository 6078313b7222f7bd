//! `overrides::fake`.

mod serving;
mod signatures;
mod singletons;
