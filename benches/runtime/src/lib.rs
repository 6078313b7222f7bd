//! The work that is timed, written with entrait and with each peer.

pub mod clients_layers;
pub mod contexts;
pub mod innermost;
pub mod nesting;
pub mod plain;
pub mod scopes;
pub mod shaku_layers;
pub mod timing;
pub mod units;
pub mod values;
