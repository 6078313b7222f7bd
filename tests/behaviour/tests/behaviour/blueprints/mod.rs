//! `#[entrait_blueprint]`.

mod borrowing;
mod declaring;
mod derives;
#[cfg(feature = "axum")]
mod extractor;
mod given;
mod hooks;
mod lifecycles;
mod mermaid;
mod order;
mod supplied;
mod views;
