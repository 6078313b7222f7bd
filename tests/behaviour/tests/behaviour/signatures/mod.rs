//! Whatever is legal in a signature works in every form, with a module for each kind of thing.

mod associated_types;
mod attributes;
mod borrows;
mod cycles;
mod futures;
mod generics;
mod inherited_types;
mod lifetimes;
#[cfg(feature = "unimock")]
mod mocked;
mod names;
mod receivers;
mod self_in_ports;
mod trait_items;
