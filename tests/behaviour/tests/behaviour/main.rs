//! What programs that use entrait do, with a module for each topic.

mod adapters;
mod aliases;
mod async_forms;
#[cfg(feature = "wiring")]
mod blueprints;
mod cost;
mod crate_boundary;
// Its impls are written for unboxed futures.
#[cfg(all(feature = "erase", not(feature = "use-async-trait")))]
mod erase;
// Its impls are written for unboxed futures.
#[cfg(all(feature = "overrides", feature = "wiring", not(feature = "use-async-trait")))]
mod fakes;
#[cfg(feature = "feignhttp")]
mod feign;
mod functions;
mod impl_type;
mod instrument;
mod leaves;
mod mockall_mocks;
mod modules;
mod namesakes;
mod options;
#[cfg(feature = "overrides")]
mod overrides;
mod ports;
mod signatures;
mod size;
#[cfg(feature = "unimock")]
mod stand_ins;
mod support;
#[cfg(feature = "unimock")]
mod unimock_apps;
#[cfg(feature = "unimock")]
mod unimock_mocks;
mod unimock_option;
#[cfg(feature = "unimock")]
mod unimock_spies;
#[cfg(feature = "wiring")]
mod units;
mod v07;
#[cfg(feature = "wiring")]
mod values;
#[cfg(feature = "wiring")]
mod wiring;
// Its impls are written for unboxed futures.
#[cfg(all(feature = "wiring", not(feature = "use-async-trait")))]
mod wrappers;
