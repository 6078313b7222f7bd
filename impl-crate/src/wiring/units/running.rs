//! Begins a unit, runs a function in it, and finishes it.
//!
//! The caller comes as a pointer of any type `P`, not as a reference. So the futures here hold no
//! type with a lifetime, which the compiler would lose track of as it proves them `Send`.
//! What is `Copy` in them needs no flag that says whether to drop it.

use core::ops::Deref;

use super::joining::{Names, Open};
use super::traits::{AsyncUnit, Fallible, LocalUnit, Unit};
use crate::app::Impl;
use crate::wiring::scope::Scope;

/// `?`, in a function that returns `R`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return R::from_result(Err(error)),
        }
    };
}
pub(super) use attempt;

/// What a function runs on when it is called from an `Impl<T>`.
pub trait Inside<T> {
    /// Whether a unit is opened, and is neither joined nor nested.
    const IS_OUTERMOST: bool;
    /// A child scope, or with no unit to open, the caller itself.
    type State<P>;
}

impl<T> Inside<T> for () {
    const IS_OUTERMOST: bool = false;
    type State<P> = T;
}

impl<T, U: Names, const IS_ASYNC: bool> Inside<T> for Open<U, IS_ASYNC> {
    const IS_OUTERMOST: bool = true;
    type State<P> = Scope<P, T, Self>;
}

/// A unit for sync functions whose error is `E`.
#[diagnostic::on_unimplemented(
    message = "a sync function cannot run within an async unit of work",
    note = "make the function `async`, or the unit's constructors and hooks sync"
)]
pub trait OpensNow<T, E>: Inside<T> {
    /// Runs `function` in the unit.
    fn run<const CHECK: u8, P: Deref<Target = Impl<T>> + Copy, R: Fallible<CHECK, Error = E>>(
        caller: P,
        function: impl FnOnce(&Impl<Self::State<P>>) -> R,
    ) -> R;
}

#[diagnostic::do_not_recommend]
impl<T, E> OpensNow<T, E> for () {
    #[inline]
    fn run<const CHECK: u8, P: Deref<Target = Impl<T>> + Copy, R: Fallible<CHECK, Error = E>>(
        caller: P,
        function: impl FnOnce(&Impl<T>) -> R,
    ) -> R {
        function(&caller)
    }
}

impl<T, E, U: Names<Context: Unit<Impl<T>, E>>> OpensNow<T, E> for Open<U, false> {
    #[inline]
    fn run<const CHECK: u8, P: Deref<Target = Impl<T>> + Copy, R: Fallible<CHECK, Error = E>>(
        caller: P,
        function: impl FnOnce(&Impl<Self::State<P>>) -> R,
    ) -> R {
        let unit = Self(attempt!(U::Context::begin(&caller)));
        let scope = Scope::open(caller, unit);
        let value = attempt!(function(&scope).into_result());
        let (caller, Self(unit)) = Scope::leave(scope);
        R::from_result(unit.finish(&caller).map(|()| value))
    }
}

/// The same for async functions, once with `Send` futures and once without.
macro_rules! asynchronous {
    ($Opens:ident, $Call:ident, $Unit:ident $(, $Send:ident)?) => {
        /// An async function of the deps `D` and a tuple of arguments `A`.
        pub trait $Call<D, A, Output> $(: $Send)? {
            /// What it returns.
            type Future: Future<Output = Output> $(+ $Send)?;

            /// Calls it.
            fn call(self, deps: D, arguments: A) -> Self::Future;
        }

        impl<D, A, Fut: Future $(+ $Send)?, F: FnOnce(D, A) -> Fut $(+ $Send)?> $Call<D, A, Fut::Output> for F {
            type Future = Fut;

            #[inline]
            fn call(self, deps: D, arguments: A) -> Fut {
                self(deps, arguments)
            }
        }

        /// A unit for async functions whose error is `E`.
        pub trait $Opens<T, E>: Inside<T> {
            /// Runs `function` in the unit.
            fn run<const CHECK: u8, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<Self::State<P>>, A, R> + Copy,
                arguments: A,
            ) -> impl Future<Output = R> $(+ $Send)?;
        }

        impl<T, E> $Opens<T, E> for () {
            #[inline]
            async fn run<const CHECK: u8, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<T>, A, R> + Copy,
                arguments: A,
            ) -> R {
                function.call(&caller, arguments).await
            }
        }

        asynchronous!(@unit $Opens, $Call, Unit, false, [] $(, $Send)?);
        asynchronous!(@unit $Opens, $Call, $Unit, true, [.await] $(, $Send)?);
    };
    (@unit $Opens:ident, $Call:ident, $Unit:ident, $is_async:literal, [$($wait:tt)*] $(, $Send:ident)?) => {
        impl<T, E, U: Names<Context: $Unit<Impl<T>, E> $(+ $Send)?>> $Opens<T, E> for Open<U, $is_async> {
            #[inline]
            async fn run<const CHECK: u8, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<Self::State<P>>, A, R> + Copy,
                arguments: A,
            ) -> R {
                let unit = Self(attempt!(U::Context::begin(&caller)$($wait)*));
                let scope = Scope::open(caller, unit);
                let value = attempt!(function.call(&scope, arguments).await.into_result());
                let (caller, Self(unit)) = Scope::leave(scope);
                R::from_result(unit.finish(&caller)$($wait)*.map(|()| value))
            }
        }
    };
}

asynchronous!(Opens, Call, AsyncUnit, Send);
asynchronous!(OpensLocally, LocalCall, LocalUnit);

/// Says that a unit's future is `Send`, before async-trait awaits it in a block. Rust 1.88 cannot
/// prove that there, where it has forgotten the lifetimes.
#[inline]
pub fn sendable<R>(future: impl Future<Output = R> + Send) -> impl Future<Output = R> + Send {
    future
}
