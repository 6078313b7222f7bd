//! The macros that an erased trait has under its own name, as a `port` has.
//!
//! Asked `erase { yes } { error } { no }`, each says whether its trait can be a bound of an erased
//! function. Their other rules are those of `ports/pick.rs`.

/// For a trait with `erase`.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_erased {
    (erase { $($yes:tt)* } $error:tt $no:tt) => { $($yes)* };
    ($($question:tt)*) => { $crate::__for_other! { $($question)* } };
}

/// For a `port` with `erase`.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_erased_port {
    (erase { $($yes:tt)* } $error:tt $no:tt) => { $($yes)* };
    ($($question:tt)*) => { $crate::__for_port! { $($question)* } };
}

/// For a trait whose `erase` was refused. That has had its error.
#[doc(hidden)]
#[macro_export]
macro_rules! __for_refused_erase {
    (erase $yes:tt $error:tt { $($no:tt)* }) => { $($no)* };
    ($($question:tt)*) => { $crate::__for_port! { $($question)* } };
}

/// A function's body, if all its bounds are erased.
#[doc(hidden)]
#[macro_export]
macro_rules! __erase_keep {
    ($body:block) => {
        $body
    };
}

/// What stands for the body after an error, so that no other follows.
#[doc(hidden)]
#[macro_export]
macro_rules! __erase_skip {
    ($body:block) => {
        ::core::unreachable!()
    };
}
