//! `retry = policy`: runs a function in one unit after another.
//!
//! The arguments stay here, and each attempt gets `&mut` of them, to clone or reborrow.

use core::ops::Deref;

use super::running::{Call, LocalCall, Opens, OpensLocally, OpensNow};
use super::traits::Fallible;
use crate::app::Impl;

/// An argument that each attempt gets a clone of.
#[diagnostic::on_unimplemented(
    message = "`retry` gives each attempt its own arguments, and `{Self}` cannot be cloned",
    label = "this argument",
    note = "make it `Clone`, or take it by `&` or `&mut`"
)]
pub trait Repeatable: Sized {
    /// `Clone::clone`
    fn again(this: &Self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Repeatable for T {
    #[inline]
    fn again(this: &T) -> T {
        this.clone()
    }
}

/// The policy of a sync function whose error is `E`.
#[diagnostic::on_unimplemented(
    message = "this is no `retry` policy for a sync function whose error is `{E}`",
    note = "write `fn policy(error: &{E}, failed: u32) -> bool`; only an async function's policy can be async"
)]
pub trait PolicyNow<E> {
    /// Whether to try again.
    fn allows(&self, error: &E, failed: u32) -> bool;
}

#[diagnostic::do_not_recommend]
impl<E, F: Fn(&E, u32) -> bool> PolicyNow<E> for F {
    #[inline]
    fn allows(&self, error: &E, failed: u32) -> bool {
        self(error, failed)
    }
}

/// The loop around `$attempt`. `$allows` is the policy's answer.
macro_rules! repeat {
    ($attempt:expr, |$error:ident, $failed:ident| $allows:expr) => {{
        let mut $failed: u32 = 0;
        loop {
            let $error = match $attempt.into_result() {
                Err(error) if U::IS_OUTERMOST => error,
                result => return R::from_result(result),
            };
            $failed = $failed.saturating_add(1);
            if !$allows {
                return R::from_result(Err($error));
            }
        }
    }};
}

/// Runs a sync function in the unit `U` for as long as the policy allows.
#[inline]
pub fn retry_now<const CHECK: u8, U, T, P, R>(
    policy: impl PolicyNow<R::Error>,
    caller: P,
    mut function: impl FnMut(&Impl<U::State<P>>) -> R,
) -> R
where
    U: OpensNow<T, R::Error>,
    P: Deref<Target = Impl<T>> + Copy,
    R: Fallible<CHECK>,
{
    repeat!(U::run(caller, &mut function), |error, failed| policy.allows(&error, failed))
}

/// The same for async functions, once with `Send` futures and once without.
macro_rules! asynchronous {
    ($retry:ident, $Policy:ident, $Answers:ident, $Opens:ident, $Call:ident, $note:literal $(, $Send:ident)?) => {
        /// The policy of an async function whose error is `E`. The compiler infers `IS_ASYNC`.
        #[diagnostic::on_unimplemented(
            message = "this is no `retry` policy for a function whose error is `{E}`",
            note = $note
        )]
        pub trait $Policy<E, const IS_ASYNC: bool> {
            /// Runs `function` in the unit `U` for as long as this allows.
            fn run<const CHECK: u8, U: $Opens<T, E>, T, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                self,
                caller: P,
                function: impl for<'d, 'a> $Call<&'d Impl<U::State<P>>, &'a mut A, R> + Copy,
                arguments: A,
            ) -> impl Future<Output = R> $(+ $Send)?;
        }

        /// An async policy, for one borrow of the error.
        pub trait $Answers<Error> {
            /// What it returns.
            type Future: Future<Output = bool> $(+ $Send)?;

            /// Calls it.
            fn ask(self, error: Error, failed: u32) -> Self::Future;
        }

        impl<Error, Fut: Future<Output = bool> $(+ $Send)?, F: FnOnce(Error, u32) -> Fut> $Answers<Error> for F {
            type Future = Fut;

            #[inline]
            fn ask(self, error: Error, failed: u32) -> Fut {
                self(error, failed)
            }
        }

        asynchronous!(@policy $Policy, $Opens, $Call, false, [], [Fn(&E, u32) -> bool],
            |policy, error, failed| policy(&error, failed) $(, $Send)?);
        asynchronous!(@policy $Policy, $Opens, $Call, true, [$($Send)?], [for<'e> $Answers<&'e E>],
            |policy, error, failed| policy.ask(&error, failed).await $(, $Send)?);

        /// Runs an async function in the unit `U` for as long as the policy allows.
        #[inline]
        pub fn $retry<const CHECK: u8, U: $Opens<T, R::Error>, T, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK $(, Value: $Send)?>, A $(: $Send)?, const IS_ASYNC: bool>(
            policy: impl $Policy<R::Error, IS_ASYNC>,
            caller: P,
            function: impl for<'d, 'a> $Call<&'d Impl<U::State<P>>, &'a mut A, R> + Copy,
            arguments: A,
        ) -> impl Future<Output = R> $(+ $Send)? {
            policy.run::<CHECK, U, T, P, R, A>(caller, function, arguments)
        }
    };
    (
        @policy $Policy:ident, $Opens:ident, $Call:ident, $is_async:literal, [$($Error:ident)?], [$($shape:tt)*],
        |$policy:ident, $error:ident, $failed:ident| $allows:expr $(, $Send:ident)?
    ) => {
        #[diagnostic::do_not_recommend]
        impl<E $(: $Error)?, F: Copy $(+ $Send)? + $($shape)*> $Policy<E, $is_async> for F {
            #[inline]
            async fn run<const CHECK: u8, U: $Opens<T, E>, T, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                self,
                caller: P,
                function: impl for<'d, 'a> $Call<&'d Impl<U::State<P>>, &'a mut A, R> + Copy,
                mut arguments: A,
            ) -> R {
                let $policy = self;
                repeat!(U::run(caller, function, &mut arguments).await, |$error, $failed| $allows)
            }
        }
    };
}

asynchronous!(
    retry,
    Policy,
    Answers,
    Opens,
    Call,
    "write `fn policy(error: &{E}, failed: u32) -> bool`; it may be `async` if its future and the error are `Send`",
    Send
);
asynchronous!(
    retry_locally,
    LocalPolicy,
    AnswersLocally,
    OpensLocally,
    LocalCall,
    "write `fn policy(error: &{E}, failed: u32) -> bool`, which may be `async`"
);
