//! Contexts, apps and scopes.

mod apps;
mod contexts;
mod drops;
mod generic_scopes;
#[cfg(feature = "unimock")]
mod mocked;
mod scopes;
