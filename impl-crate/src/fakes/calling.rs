//! What a call of a fake's async method is made of.
//!
//! The twin's future is a box, which lives as long as the shortest of its borrows. No signature can name
//! that lifetime, so the box stays inside an `async` block. The block would hold the arguments until its
//! first poll, and they need not be `Send`. So it is polled at once, as far as to make the box:
//!
//! ```text
//! let arguments = Passing::new((value, text));
//! begun(async move {
//!     let future = twin.send(Lasting::new(arguments.take()));
//!     pause().await;
//!     future.await
//! })
//! ```

use core::marker::PhantomData;
use core::pin::Pin;
use core::task::{Context, Poll, Waker};
use std::boxed::Box;
use std::sync::Arc;

/// Is `Send` whatever it holds, and gives that back on the same thread.
pub use send_wrapper::SendWrapper as Passing;

use super::store::Value;

/// Arguments that outlive `'call`, whichever lifetimes they show or hide.
pub struct Lasting<'call, Arguments>(pub Arguments, PhantomData<&'call Arguments>);

impl<Arguments> Lasting<'_, Arguments> {
    /// Takes them.
    pub fn new(arguments: Arguments) -> Self {
        Self(arguments, PhantomData)
    }
}

/// Polls `future` up to its [`pause`].
pub fn begun<F: Future>(future: F) -> Pin<Box<F>> {
    let mut future = Box::pin(future);
    let _ = future.as_mut().poll(&mut Context::from_waker(Waker::noop()));
    future
}

/// Is pending once. It wakes nobody, since that first poll is not the executor's.
pub fn pause() -> impl Future<Output = ()> + Send {
    let mut is_over = false;
    core::future::poll_fn(move |_| match core::mem::replace(&mut is_over, true) {
        true => Poll::Ready(()),
        false => Poll::Pending,
    })
}

/// The twin for fakes of the type `F`.
pub struct TwinOf<F: ?Sized>(PhantomData<fn(&F)>);

impl<F: ?Sized + 'static> TwinOf<F> {
    /// The twin.
    pub const NEW: Self = Self(PhantomData);

    /// The fake that is stored with this twin.
    #[must_use]
    pub fn fake(value: &Value) -> &F {
        value.downcast_ref::<Arc<F>>().expect("a fake is stored with the twin of its type")
    }
}

/// For a method that no twin can have.
#[track_caller]
pub fn cannot_call(method: &str) -> ! {
    panic!(
        "{method} cannot be called on a fake, since it is generic or mentions `Self` or `impl Trait`; \
         move it to another port, or give the test an app of its own"
    )
}
