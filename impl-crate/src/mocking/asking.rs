//! The whole body of a mocked method that takes `&self`, and whose result is stored as it is.

use core::fmt::Debug;

use unimock::alloc::{Box, String};
use unimock::output::Owning;
use unimock::private::{Continuation, Eval, ProperDebug, eval};
use unimock::{MockFn, Unimock};

use crate::absent::{Absent, absent};

/// Calls a function with one more argument than the `N` in `A`, which is a tuple unless `N` is 1.
pub trait Spread<First, A, R, const N: usize> {
    /// The call.
    fn spread(&self, first: First, rest: A) -> R;
}

macro_rules! spread {
    ($($count:literal: $rest:tt $($Type:ident)*;)*) => {$(
        #[allow(non_snake_case, reason = "each argument is named after its type")]
        impl<Function: ?Sized + Fn(First, $($Type),*) -> R, First, R, $($Type),*> Spread<First, $rest, R, $count> for Function {
            fn spread(&self, first: First, $rest: $rest) -> R {
                self(first, $($Type),*)
            }
        }
    )*};
}

spread! {
    0: ();
    1: A A;
    2: (A, B) A B;
    3: (A, B, C) A B C;
    4: (A, B, C, D) A B C D;
    5: (A, B, C, D, E) A B C D E;
    6: (A, B, C, D, E, F) A B C D E F;
}

/// The real function, if there is one, and what to say if `Unimock` does not meet its bounds.
type Real<'u, A, R> = Option<(fn(&'u Unimock, A, &'static str) -> R, &'static str)>;

/// The mock's result, or else that of the real function. `shorten` is the identity, from a result
/// whose hidden lifetimes are `'static`.
#[track_caller]
fn ask<'u, 'i, F, const N: usize, A, Stored: 'static, R, Run>(
    mock: &'u Unimock,
    arguments: A,
    shorten: fn(Stored) -> R,
    real: Real<'u, A, Run>,
) -> Result<R, Run>
where
    F: MockFn<Inputs<'i> = A, OutputKind = Owning<Stored>, AnswerFn: Spread<&'u Unimock, A, R, N>>,
{
    match (eval::<F>(mock, arguments), real) {
        (Eval::Return(stored), _) => Ok(shorten(stored)),
        (Eval::Continue(Continuation::Answer(answer), arguments), _) => {
            Ok(answer.spread(mock, arguments))
        }
        (Eval::Continue(Continuation::Unmock, arguments), Some((run, lacks))) => {
            Err(run(mock, arguments, lacks))
        }
        (Eval::Continue(other, _), _) => other.report(mock),
    }
}

/// For a sync method.
#[track_caller]
pub fn ask_now<'u, 'i, F, const N: usize, A, Stored: 'static, R>(
    mock: &'u Unimock,
    arguments: A,
    shorten: fn(Stored) -> R,
    real: Real<'u, A, R>,
) -> R
where
    F: MockFn<Inputs<'i> = A, OutputKind = Owning<Stored>, AnswerFn: Spread<&'u Unimock, A, R, N>>,
{
    let (Ok(result) | Err(result)) = ask::<F, N, _, _, _, _>(mock, arguments, shorten, real);
    result
}

/// For an async method. The call counts when it is polled.
pub fn ask_later<'u, 'i, F, const N: usize, A: Send, Stored: 'static, R, Run>(
    mock: &'u Unimock,
    arguments: A,
    shorten: fn(Stored) -> R,
    real: Real<'u, A, Run>,
) -> impl Future<Output = R> + Send
where
    F: MockFn<Inputs<'i> = A, OutputKind = Owning<Stored>, AnswerFn: Spread<&'u Unimock, A, R, N>>,
    Run: Future<Output = R> + Send,
{
    // Behind a closure, the bounds that name lifetimes are no part of the future.
    later(move || ask::<F, N, _, _, _, _>(mock, arguments, shorten, real))
}

#[allow(clippy::manual_async_fn, reason = "callers need not look inside to see that it is `Send`")]
fn later<R, Run: Future<Output = R> + Send>(
    ask: impl FnOnce() -> Result<R, Run> + Send,
) -> impl Future<Output = R> + Send {
    async move {
        let run = match ask() {
            Ok(result) => return result,
            Err(run) => run,
        };
        run.await
    }
}

/// What runs in place of a mock's own `__run`, whose impl has bounds that `Unimock` does not meet.
pub trait CannotRun {
    /// Panics.
    fn __run<A, R>(_: &Unimock, _: A, lacks: &'static str) -> R {
        absent(lacks)
    }

    /// Panics, for an async function.
    fn __run_async<A, R>(_: &Unimock, _: A, lacks: &'static str) -> Absent<R> {
        absent(lacks)
    }
}

impl<F> CannotRun for F {}

/// The arguments of a call, for unimock's messages.
pub fn describe(arguments: &[Option<&dyn Debug>]) -> Box<[Option<String>]> {
    arguments.iter().map(|it| it.as_ref().and_then(ProperDebug::unimock_try_debug)).collect()
}
