//! The same layers, from the same file, built with entrait 0.7.1.

#[allow(missing_docs, reason = "0.7.1 does not document the traits that it generates")]
#[path = "../../current/src/layers.rs"]
pub mod layers;
