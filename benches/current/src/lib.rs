//! Layers built with this repository's entrait.

pub mod layers;
