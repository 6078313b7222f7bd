//! What only MySQL and MariaDB do.

mod committing;
mod driver;
mod locking;
pub mod relay;
pub mod rival;
