//! The source of both versions, so that the port has the same path, line and column in each.

/// A port.
#[entrait::entrait(port)]
pub trait Version {
    /// Which version it is of.
    fn version(&self) -> u8;
}
