//! What is the same in every override of an async method, so that the compiler checks it once.

use core::pin::Pin;
use core::task::{Context, Poll};
use std::boxed::Box;
use std::sync::Arc;

use super::BoxFuture;

/// A closure that takes the arguments in the tuple `A`, with its future boxed.
pub trait Boxing<A, R>: Send + Sync {
    /// The call.
    fn call_boxed(&self, arguments: A) -> BoxFuture<'static, R>;
}

macro_rules! boxing {
    ($(($($Type:ident)*))*) => {$(
        #[allow(non_snake_case, reason = "each argument is named after its type")]
        impl<Closure, Output, $($Type),*> Boxing<($($Type,)*), Output::Output> for Closure
        where
            Closure: Fn($($Type),*) -> Output + Send + Sync,
            Output: Future + Send + 'static,
        {
            fn call_boxed(&self, ($($Type,)*): ($($Type,)*)) -> BoxFuture<'static, Output::Output> {
                Box::pin(self($($Type),*))
            }
        }
    )*};
}

boxing!(() (A) (A B) (A B C) (A B C D) (A B C D E) (A B C D E F));

/// An override's future. The function is the identity, from a result whose lifetimes are `'static`.
pub struct Replaced<Stored, R>(BoxFuture<'static, Stored>, fn(Stored) -> R);

impl<Stored, R> Future for Replaced<Stored, R> {
    type Output = R;

    fn poll(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<R> {
        let shorten = self.1;
        self.0.as_mut().poll(context).map(shorten)
    }
}

/// Calls an override.
#[allow(clippy::redundant_allocation, reason = "it is what `find` gives")]
pub fn replace<F: ?Sized + Boxing<A, Stored>, A, Stored, R>(
    closure: Arc<Box<F>>,
    arguments: A,
    shorten: fn(Stored) -> R,
) -> Replaced<Stored, R> {
    Replaced(closure.call_boxed(arguments), shorten)
}
