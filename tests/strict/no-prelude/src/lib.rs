//! The fixture with no prelude, and with the names that generated code might rely on taken.

#![no_implicit_prelude]
#![deny(warnings)]

/// Takes the names in each of the fixture's modules. A tuple struct takes a name as a value too.
macro_rules! surroundings {
    () => {
        surroundings! {
            types: Send Sync Sized Unpin Copy Clone Default Future Output Pin Option Some None
                Result Ok Err Box Vec String AsRef AsMut Borrow BorrowMut From Into Deref Fn FnMut
                FnOnce PhantomData T Impl Unimock;
            modules: core std alloc entrait unimock diagnostic;
        }
    };
    (types: $($name:ident)*; modules: $($module:ident)*;) => {
        $(#[allow(dead_code)] struct $name(());)*
        $(mod $module {})*
    };
}

#[path = "../../erase.rs"]
pub mod erase;
#[path = "../../fixture.rs"]
pub mod fixture;
#[path = "../../wiring.rs"]
pub mod wiring;
#[path = "../../wrappers.rs"]
pub mod wrappers;
