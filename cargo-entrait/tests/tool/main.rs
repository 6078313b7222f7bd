//! The built program, run on workspaces in temporary folders.

mod browser;
mod graph;
mod refusals;
mod unused;
mod workspace;
