//! Begins a unit, runs a function in it, and finishes it.
//!
//! The caller comes as a pointer of any type `P`, not as a reference. So the futures here hold no
//! type with a lifetime, which the compiler would lose track of as it proves them `Send`.

use core::ops::Deref;

use super::joining::Open;
use super::traits::{AsyncUnit, LocalUnit, Unit};
use crate::app::Impl;
use crate::wiring::scope::Scope;

/// What a function runs on when it is called from an `Impl<T>`.
pub trait Inside<T> {
    /// A child scope, or with no unit to open, the caller itself.
    type State<P>;
}

impl<T> Inside<T> for () {
    type State<P> = T;
}

impl<T, U, const IS_ASYNC: bool> Inside<T> for Open<U, IS_ASYNC> {
    type State<P> = Scope<P, T, Self>;
}

/// A unit for sync functions whose error is `E`.
#[diagnostic::on_unimplemented(
    message = "a sync function cannot run within an async unit of work",
    note = "make the function `async`, or the unit's constructors and hooks sync"
)]
pub trait OpensNow<T, E>: Inside<T> {
    /// Runs `function` in the unit.
    fn run<P: Deref<Target = Impl<T>>, V>(
        caller: P,
        function: impl FnOnce(&Impl<Self::State<P>>) -> Result<V, E>,
    ) -> Result<V, E>;
}

#[diagnostic::do_not_recommend]
impl<T, E> OpensNow<T, E> for () {
    #[inline]
    fn run<P: Deref<Target = Impl<T>>, V>(
        caller: P,
        function: impl FnOnce(&Impl<T>) -> Result<V, E>,
    ) -> Result<V, E> {
        function(&caller)
    }
}

impl<T, E, U: Unit<Impl<T>, E>> OpensNow<T, E> for Open<U, false> {
    #[inline]
    fn run<P: Deref<Target = Impl<T>>, V>(
        caller: P,
        function: impl FnOnce(&Impl<Self::State<P>>) -> Result<V, E>,
    ) -> Result<V, E> {
        let unit = Self(U::begin(&caller)?);
        let scope = Scope::enter(caller, unit);
        let value = function(&scope)?;
        let (caller, Self(unit)) = Scope::leave(scope);
        unit.finish(&caller).map(|()| value)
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
            fn run<P: Deref<Target = Impl<T>> $(+ $Send)?, A $(: $Send)?, V $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<Self::State<P>>, A, Result<V, E>>,
                arguments: A,
            ) -> impl Future<Output = Result<V, E>> $(+ $Send)?;
        }

        impl<T, E> $Opens<T, E> for () {
            #[inline]
            async fn run<P: Deref<Target = Impl<T>> $(+ $Send)?, A $(: $Send)?, V $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<T>, A, Result<V, E>>,
                arguments: A,
            ) -> Result<V, E> {
                function.call(&caller, arguments).await
            }
        }

        asynchronous!(@unit $Opens, $Call, Unit, false, [] $(, $Send)?);
        asynchronous!(@unit $Opens, $Call, $Unit, true, [.await] $(, $Send)?);
    };
    (@unit $Opens:ident, $Call:ident, $Unit:ident, $is_async:literal, [$($wait:tt)*] $(, $Send:ident)?) => {
        impl<T, E, U: $Unit<Impl<T>, E> $(+ $Send)?> $Opens<T, E> for Open<U, $is_async> {
            #[inline]
            async fn run<P: Deref<Target = Impl<T>> $(+ $Send)?, A $(: $Send)?, V $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<Self::State<P>>, A, Result<V, E>>,
                arguments: A,
            ) -> Result<V, E> {
                let unit = Self(U::begin(&caller)$($wait)*?);
                let scope = Scope::enter(caller, unit);
                let value = function.call(&scope, arguments).await?;
                let (caller, Self(unit)) = Scope::leave(scope);
                unit.finish(&caller)$($wait)*.map(|()| value)
            }
        }
    };
}

asynchronous!(Opens, Call, AsyncUnit, Send);
asynchronous!(OpensLocally, LocalCall, LocalUnit);
