//! `within = Kind`, `unit = Kind` and `Detach`.

mod atomic;
mod by_hand;
mod callers;
mod in_tests;
mod signatures;
mod tasks;
