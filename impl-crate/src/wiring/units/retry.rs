//! `retry = policy`: runs a function in one unit after another.
//!
//! The arguments stay here, and each attempt gets `&mut` of them, to clone or reborrow.

use core::ops::Deref;

use super::policy::{Answers, AnswersLocally, Awaited, Immediate};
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
    Immediate(policy): Immediate<impl Fn(&R::Error, u32) -> bool>,
    caller: P,
    mut function: impl FnMut(&Impl<U::State<P>>) -> R,
) -> R
where
    U: OpensNow<T, R::Error>,
    P: Deref<Target = Impl<T>> + Copy,
    R: Fallible<CHECK>,
{
    repeat!(U::run(caller, &mut function), |error, failed| policy(&error, failed))
}

/// The same for async functions, once with `Send` futures and once without.
macro_rules! asynchronous {
    ($Repeats:ident, $Answers:ident, $Opens:ident, $Call:ident $(, $Send:ident)?) => {
        /// A policy that has been checked. Only one that awaits holds the error across an await.
        pub trait $Repeats<E> {
            /// Runs `function` in the unit `U` for as long as this allows.
            fn run<const CHECK: u8, U: $Opens<T, E>, T, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                self,
                caller: P,
                function: impl for<'d, 'a> $Call<&'d Impl<U::State<P>>, &'a mut A, R> + Copy,
                arguments: A,
            ) -> impl Future<Output = R> $(+ $Send)?;
        }

        asynchronous!(
            @policy $Repeats, $Opens, $Call, Immediate, [], [Fn(&E, u32) -> bool],
            |policy, error, failed| policy(&error, failed) $(, $Send)?
        );
        asynchronous!(
            @policy $Repeats, $Opens, $Call, Awaited, [$($Send)?], [for<'e> $Answers<&'e E>],
            |policy, error, failed| policy.ask(&error, failed).await $(, $Send)?
        );
    };
    (
        @policy $Repeats:ident, $Opens:ident, $Call:ident, $Kind:ident, [$($Error:ident)?], [$($shape:tt)*],
        |$policy:ident, $error:ident, $failed:ident| $allows:expr $(, $Send:ident)?
    ) => {
        impl<E $(: $Error)?, F: Copy $(+ $Send)? + $($shape)*> $Repeats<E> for $Kind<F> {
            #[inline]
            async fn run<const CHECK: u8, U: $Opens<T, E>, T, P: Deref<Target = Impl<T>> + Copy $(+ $Send)?, R: Fallible<CHECK, Error = E $(, Value: $Send)?>, A $(: $Send)?>(
                self,
                caller: P,
                function: impl for<'d, 'a> $Call<&'d Impl<U::State<P>>, &'a mut A, R> + Copy,
                mut arguments: A,
            ) -> R {
                let $Kind($policy) = self;
                repeat!(U::run(caller, function, &mut arguments).await, |$error, $failed| $allows)
            }
        }
    };
}

asynchronous!(Repeats, Answers, Opens, Call, Send);
asynchronous!(RepeatsLocally, AnswersLocally, OpensLocally, LocalCall);
