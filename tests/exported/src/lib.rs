//! A library with exported and unexported mocks, for tests across a crate boundary.
//!
//! Doctests link to the library's ordinary build, so they show which mocks it has. With `export`,
//! there is a mock:
//!
//! ```
//! let _ = entrait_exported::MockClock::new();
//! ```
//!
//! Without it there is none:
//!
//! ```compile_fail,E0433
//! let _ = entrait_exported::MockIsOpen::new();
//! ```
#![cfg_attr(feature = "unimock", doc = include_str!("unimock.md"))]

#[cfg(feature = "wiring")]
pub mod infrastructure;
#[cfg(feature = "wiring")]
pub mod ports;

use entrait::{entrait, entrait_export};

/// The price of some items.
#[entrait_export(pub Price)]
pub fn price<D>(_: &D, count: u32) -> u32 {
    count * 10
}

/// What delivery costs.
#[entrait(pub Shipping, export)]
pub mod shipping {
    /// The fee for one order.
    pub fn fee<D>(_: &D) -> u32 {
        5
    }
}

/// The time of day.
#[entrait_export(mock_api = ClockMock, mockall)]
pub trait Clock {
    /// The hour, from 0 to 23.
    fn hour(&self) -> u8;
}

/// What is on the shelves.
#[entrait_export(StockImpl, delegate_by = DelegateStock, mock_api = StockMock)]
pub trait Stock {
    /// How many there are of an item.
    fn stock(&self, item: u32) -> u32;
}

/// The price with delivery. Its mock is not exported.
#[entrait(pub Total)]
pub fn total(deps: &(impl Price + Shipping), count: u32) -> u32 {
    deps.price(count) + deps.fee()
}

/// Whether the shop is open. Its mocks are not exported.
#[entrait(pub IsOpen, mock_api = IsOpenMock, mockall)]
pub fn is_open(deps: &impl Clock) -> bool {
    (9..17).contains(&deps.hour())
}

/// The type of its deps. The workspace builds this crate without debug assertions.
#[cfg(feature = "erase")]
#[entrait(pub DepsName, erase)]
pub async fn deps_name(deps: &impl Send) -> &'static str {
    std::any::type_name_of_val(deps)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mock_that_is_not_exported_is_there_for_the_crates_own_tests() {
        let mut mock = MockIsOpen::new();
        mock.expect_is_open().return_const(true);
        assert!(mock.is_open());
    }
}
