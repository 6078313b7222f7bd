//! Tests that run the whole pipeline in process.

mod harness;
mod mutations;
mod quick;
mod rooms;
mod seeds;
mod size;
mod snapshots;
