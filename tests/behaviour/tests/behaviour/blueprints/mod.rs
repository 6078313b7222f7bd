//! `#[entrait_blueprint]`.

#[cfg(feature = "axum")]
mod extractor;
mod lifecycles;
mod mermaid;
mod order;
