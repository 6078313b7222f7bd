//! Tests that run the whole pipeline in process.

#[cfg(feature = "wiring")]
mod entry_points;
mod harness;
mod mutations;
mod rooms;
mod seeds;
mod size;
mod snapshots;
