//! Contexts, apps and scopes.

mod apps;
mod contexts;
mod drops;
#[cfg(feature = "unimock")]
mod mocked;
mod scopes;
