//! Futures that cross a trait object.

use alloc::boxed::Box;
use core::marker::PhantomData;
use core::pin::Pin;

/// The future of an erased method.
pub type Boxed<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;
/// The same under `?Send`.
pub type LocalBoxed<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

/// A method's arguments `A`. As a parameter, it implies that they and `Held` outlive `'future`,
/// whether or not their lifetimes have names.
pub struct Args<'future, Held, A>(pub A, PhantomData<fn(&'future (Held, A))>);

impl<Held, A> Args<'_, Held, A> {
    /// Wraps the tuple.
    pub fn new(args: A) -> Self {
        Self(args, PhantomData)
    }
}

/// Makes a call when the future is first polled.
///
/// A box has one lifetime, and `impl Future` cannot hide the shortest of several. Inside an async
/// block that lifetime needs no name. The block also keeps the receiver, for the future to borrow.
#[expect(clippy::manual_async_fn, reason = "callers rely on `Send` being declared")]
pub fn later<T: ?Sized + Send, Held, A: Send, R>(
    receiver: Box<T>,
    args: A,
    method: for<'future> fn(&'future T, Args<'future, Held, A>) -> Boxed<'future, R>,
) -> impl Future<Output = R> + Send {
    async move {
        let future = method(&receiver, Args::new(args));
        future.await
    }
}

/// [`later`] under `?Send`.
pub async fn later_locally<T: ?Sized, Held, A, R>(
    receiver: Box<T>,
    args: A,
    method: for<'future> fn(&'future T, Args<'future, Held, A>) -> LocalBoxed<'future, R>,
) -> R {
    method(&receiver, Args::new(args)).await
}
