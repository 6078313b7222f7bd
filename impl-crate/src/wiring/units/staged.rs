//! Runs a function in a *staged* unit: one of a blueprint that nests, aborts, keeps actions or shares
//! a port. Any other takes the shorter way of [`super::running`], which has no abort to wait for.

use core::ops::Deref;

use super::joining::{Names, Open};
use super::layers::{Above, Always, Beside, Joined, Layer, Never, ToBeginOrFinish};
use super::running::{Call, LocalCall, Opens, OpensLocally, OpensNow, attempt};
use super::traits::Fallible;
use crate::app::Impl;
use crate::wiring::scope::Scope;

/// [`Unit`](super::traits::Unit) with an abort. A context may have it once for each depth.
pub trait Stages<D, E, const IS_OUTERMOST: bool>: Sized {
    /// Builds the values.
    fn begin(caller: &D) -> Result<Self, E>;
    /// Runs after the function has returned `Ok`.
    fn finish(self, caller: &D) -> Result<(), E>;
    /// Runs after it has returned `Err`.
    fn abort(self, caller: &D);
}

/// The body of `run`. `$enter` makes the scope, and the lists hold `.await` where a stage needs it.
macro_rules! run {
    ($caller:ident, $enter:path, |$scope:ident| $call:expr, [$($wait:tt)*], [$($abort:tt)*]) => {{
        let values = attempt!(L::Context::begin(&$caller)$($wait)*);
        let $scope = $enter($caller, Open(values));
        let value = match $call.into_result() {
            Ok(value) => value,
            Err(error) => {
                let _aborted = leave($scope).abort(&$caller)$($abort)*;
                return R::from_result(Err(error));
            }
        };
        let finished = leave($scope).finish(&$caller)$($wait)*;
        R::from_result(finished.map(|()| value))
    }};
}

#[inline]
fn leave<P, T, L: Names>(scope: Impl<Layer<P, T, L>>) -> L::Context {
    Scope::into_context(scope).0
}

/// Implements a trait for both ways to open a context. `$implement` gets the type parameters, the
/// unit, the caller's state, the depth, and how to enter.
macro_rules! for_each_layer {
    ($implement:ident!($($more:tt)*), $($Send:ident)?) => {
        $implement!([T, const IS_OUTERMOST: bool] Above[IS_OUTERMOST], T, IS_OUTERMOST, Scope::open, $($more)*);
        $implement!([Q: Copy $(+ $Send)?, T] Beside[], Layer<Q, T, L>, false, Scope::sibling, $($more)*);
    };
}

macro_rules! now {
    ([$($params:tt)*] $How:ident[$($depth:ident)?], $T:ty, $is_outermost:tt, $enter:path,) => {
        impl<E, U, L: Names, $($params)*> OpensNow<$T, E> for $How<U, L, Never $(, $depth)?>
        where
            L::Context: Stages<Impl<$T>, E, $is_outermost>,
        {
            #[inline]
            fn run<const CHECK: u8, P: Deref<Target = Impl<$T>> + Copy, R: Fallible<CHECK, Error = E>>(
                caller: P,
                function: impl FnOnce(&Impl<Self::State<P>>) -> R,
            ) -> R {
                run!(caller, $enter, |scope| function(&scope), [], [])
            }
        }
    };
}

for_each_layer!(now!(),);

#[diagnostic::do_not_recommend]
impl<T, E, U, L> OpensNow<T, E> for Joined<U, L> {
    #[inline]
    fn run<const CHECK: u8, P: Deref<Target = Impl<T>> + Copy, R: Fallible<CHECK, Error = E>>(
        caller: P,
        function: impl FnOnce(&Impl<T>) -> R,
    ) -> R {
        function(&caller)
    }
}

macro_rules! later {
    (
        [$($params:tt)*] $How:ident[$($depth:ident)?], $T:ty, $is_outermost:tt, $enter:path,
        $Opens:ident, $Call:ident, $Stages:ident, $Wait:ident, $wait:tt, $abort:tt, [$($Error:ident)?], $($Send:ident)?
    ) => {
        impl<E $(: $Error)?, U, L: Names, $($params)*> $Opens<$T, E> for $How<U, L, $Wait $(, $depth)?>
        where
            L::Context: $Stages<Impl<$T>, E, $is_outermost> $(+ $Send)?,
        {
            #[inline]
            async fn run<const CHECK: u8, P: Deref<Target = Impl<$T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<Self::State<P>>, A, R> + Copy,
                arguments: A,
            ) -> R {
                run!(caller, $enter, |scope| function.call(&scope, arguments).await, $wait, $abort)
            }
        }
    };
}

/// For async functions, once with `Send` futures and once without.
macro_rules! asynchronous {
    ($Opens:ident, $Call:ident, $Stages:ident $(, $Send:ident)?) => {
        /// [`Stages`] that await.
        pub trait $Stages<D, E, const IS_OUTERMOST: bool>: Sized {
            /// Builds the values.
            fn begin(caller: &D) -> impl Future<Output = Result<Self, E>> $(+ $Send)?;
            /// Runs after the function has returned `Ok`.
            fn finish(self, caller: &D) -> impl Future<Output = Result<(), E>> $(+ $Send)?;
            /// Runs after it has returned `Err`. If no abort hook awaits, the call does all the work.
            fn abort(self, caller: &D) -> impl Future<Output = ()> $(+ $Send)?;
        }

        impl<T, E, U, L> $Opens<T, E> for Joined<U, L> {
            #[inline]
            async fn run<const CHECK: u8, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                caller: P,
                function: impl for<'d> $Call<&'d Impl<T>, A, R> + Copy,
                arguments: A,
            ) -> R {
                function.call(&caller, arguments).await
            }
        }

        for_each_layer!(later!($Opens, $Call, Stages, Never, [], [], [], $($Send)?), $($Send)?);
        for_each_layer!(later!($Opens, $Call, $Stages, ToBeginOrFinish, [.await], [], [], $($Send)?), $($Send)?);
        for_each_layer!(later!($Opens, $Call, $Stages, Always, [.await], [.await], [$($Send)?], $($Send)?), $($Send)?);
    };
}

asynchronous!(Opens, Call, AsyncStages, Send);
asynchronous!(OpensLocally, LocalCall, LocalStages);
