//! Tests that run the whole pipeline in process.

mod snapshots;
