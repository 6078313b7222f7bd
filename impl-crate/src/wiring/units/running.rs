//! Begins a unit, runs a function in it, and finishes it.
//!
//! The caller comes as a pointer of any type `P`, not as a reference. So the futures here hold no
//! type with a lifetime, which the compiler would lose track of as it proves them `Send`.
//! What is `Copy` in them needs no flag that says whether to drop it.

use core::ops::Deref;

use super::joining::{Names, Open};
use super::layers::{Above, Always, Beside, Inside, Joined, Never, ToBeginOrFinish, Topped};
use super::traits::{AsyncStages, AsyncUnit, Fallible, LocalStages, LocalUnit, Stages, Unit};
use crate::app::Impl;
use crate::wiring::scope::Scope;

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

/// The same for async functions, once with `Send` futures and once without.
macro_rules! declare {
    ($Opens:ident, $Call:ident $(, $Send:ident)?) => {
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
    };
}

declare!(Opens, Call, Send);
declare!(OpensLocally, LocalCall);

/// The one body of `run`, around the `$call` of the function on `$deps`.
macro_rules! body {
    // The caller holds the unit's values already.
    ($caller:ident, |$deps:ident| $call:expr, joins) => {{
        let $deps = &$caller;
        $call
    }};
    // Each list holds `.await` where a stage needs it.
    ($caller:ident, |$deps:ident| $call:expr, $enter:ident [$($wait:tt)*] $(aborts [$($abort:tt)*])?) => {{
        let values = match L::Context::begin(&$caller)$($wait)* {
            Ok(values) => values,
            Err(error) => return R::from_result(Err(error)),
        };
        let scope = Scope::$enter($caller, Open(values));
        let value = match { let $deps = &scope; $call }.into_result() {
            Ok(value) => value,
            Err(error) => {
                $(let _aborted = Scope::into_context(scope).0.abort(&$caller)$($abort)*;)?
                return R::from_result(Err(error));
            }
        };
        let finished = Scope::into_context(scope).0.finish(&$caller)$($wait)*;
        R::from_result(finished.map(|()| value))
    }};
}

/// One impl: for sync functions, or for async ones with `$Send` futures. `$how` goes to [`body`].
macro_rules! implement {
    (
        [OpensNow] $(#[$attribute:meta])* [$($params:tt)*] $Way:ty, from $T:ty, where [$($bounds:tt)*]: $($how:tt)*
    ) => {
        $(#[$attribute])*
        impl<E, $($params)*> OpensNow<$T, E> for $Way where $($bounds)* {
            #[inline]
            fn run<const CHECK: u8, P: Deref<Target = Impl<$T>> + Copy, R: Fallible<CHECK, Error = E>>(
                caller: P,
                function: impl FnOnce(&Impl<Self::State<P>>) -> R,
            ) -> R {
                body!(caller, |deps| function(deps), $($how)*)
            }
        }
    };
    (
        [$Opens:ident, $Call:ident $(, $Send:ident)?] [$($params:tt)*] $Way:ty, from $T:ty, where [$($bounds:tt)*]: $($how:tt)*
    ) => {
        impl<E, $($params)*> $Opens<$T, E> for $Way where $($bounds)* {
            #[inline]
            async fn run<const CHECK: u8, P: Deref<Target = Impl<$T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<Self::State<P>>, A, R> + Copy,
                arguments: A,
            ) -> R {
                body!(caller, |deps| function.call(deps, arguments).await, $($how)*)
            }
        }
    };
}

/// The impls for a unit that only begins and finishes. It has no abort to keep the error for.
macro_rules! plain {
    ($functions:tt [$($Send:ident)?] $Unit:ident, $is_async:literal, $wait:tt) => {
        implement! {
            $functions [T, L: Names] Open<L, $is_async>, from T,
            where [L::Context: $Unit<Impl<T>, E> $(+ $Send)?]: open $wait
        }
    };
}

/// The impls for a unit that has [`Stages`], above its caller's context or in the place of that.
macro_rules! staged {
    ($functions:tt [$($Send:ident)?] $Stages:ident, $Wait:ident, $wait:tt, $abort:tt $(, $($error:tt)*)?) => {
        implement! {
            $functions [T, U, L: Names, const IS_OUTERMOST: bool] Above<U, L, $Wait, IS_OUTERMOST>, from T,
            where [L::Context: $Stages<Impl<T>, E, IS_OUTERMOST> $(+ $Send)?, $($($error)*)?]: open $wait aborts $abort
        }
        implement! {
            $functions [Q: Copy $(+ $Send)?, T, U, L: Names] Beside<U, L, $Wait>, from Topped<Q, T, L>,
            where [L::Context: $Stages<Impl<Topped<Q, T, L>>, E, false> $(+ $Send)?, $($($error)*)?]: sibling $wait aborts $abort
        }
    };
}

/// All that async functions can run in.
macro_rules! for_async_functions {
    ($functions:tt $send:tt $Unit:ident, $Stages:ident, $($error:tt)*) => {
        implement!($functions [T] (), from T, where []: joins);
        implement!($functions [T, U, L] Joined<U, L>, from T, where []: joins);
        plain!($functions $send Unit, false, []);
        plain!($functions $send $Unit, true, [.await]);
        staged!($functions $send Stages, Never, [], []);
        staged!($functions $send $Stages, ToBeginOrFinish, [.await], []);
        staged!($functions $send $Stages, Always, [.await], [.await], $($error)*);
    };
}

implement!([OpensNow] #[diagnostic::do_not_recommend] [T] (), from T, where []: joins);
implement!([OpensNow] #[diagnostic::do_not_recommend] [T, U, L] Joined<U, L>, from T, where []: joins);
plain!([OpensNow] [] Unit, false, []);
staged!([OpensNow] [] Stages, Never, [], []);

for_async_functions!([Opens, Call, Send] [Send] AsyncUnit, AsyncStages, E: Send);
for_async_functions!([OpensLocally, LocalCall] [] LocalUnit, LocalStages,);

/// Says that a unit's future is `Send`, before async-trait awaits it in a block. Rust 1.88 cannot
/// prove that there, where it has forgotten the lifetimes.
#[inline]
pub fn sendable<R>(future: impl Future<Output = R> + Send) -> impl Future<Output = R> + Send {
    future
}
