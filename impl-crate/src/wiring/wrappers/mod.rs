//! What stands between the callers of a port and its adapter.
//!
//! Take an app whose port `Repo` is observed by `Spans`, wrapped by `Cache` and served by `Sql`. In
//! place of `Sql`, it selects this adapter:
//!
//! ```text
//! Chain<Observes<At<0>, Wraps<Index, At<1>, Bottom>>, Sql>
//! ```
//!
//! Every port implements its target trait for a [`Chain`](chain::Chain): it tells the first layer's
//! observer, and calls the first layer's `WrapRepo`. A method that the wrapper does not write calls the
//! chain of the remaining layers, and at the bottom `Sql`.
//!
//! A method that it does write gets a scope of the caller as deps, whose context is
//! [`Beneath`](beneath::Beneath). In that scope the app selects only the layers after the wrapper.

pub mod beneath;
pub mod chain;
pub mod observed;
pub mod observer;
pub mod outcome;
#[cfg(feature = "tracing")]
pub mod spans;
