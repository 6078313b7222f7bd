//! Values that are looked up by their type: in an app, a context, or a scope that joins the two.

pub mod checks;
pub mod context;
pub mod detach;
pub mod innermost;
pub mod param;
pub mod scope;
pub mod shared;
pub mod store;
pub mod units;
pub mod wrappers;
