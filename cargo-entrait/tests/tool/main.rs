//! The built program, run on workspaces in temporary folders.

mod browser;
mod builds;
#[cfg(unix)]
mod fix;
mod graph;
mod refusals;
mod surroundings;
mod unused;
mod workspace;
