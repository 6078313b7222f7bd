//! What every group is given.

use crate::toolchain::Toolchain;

pub struct Bench {
    pub tools: Toolchain,
    /// Use small inputs and one round, only to see that everything runs.
    pub smoke: bool,
}
