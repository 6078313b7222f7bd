//! Contexts, apps and scopes.

mod apps;
mod contexts;
mod drops;
#[cfg(feature = "unimock")]
mod generic_scopes;
mod mocked;
mod scopes;
