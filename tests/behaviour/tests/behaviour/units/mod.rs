//! `within = Kind`, `unit = Kind`, their hooks and options, and `Detach`.

mod aborts;
mod actions;
mod atomic;
mod by_hand;
mod callers;
mod generic_hooks;
mod in_tests;
mod innermost;
mod nesting;
mod retries;
mod seeded;
mod signatures;
mod tasks;
mod worked_example;
