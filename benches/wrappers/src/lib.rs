//! What the programs of the group `wrappers` share.

use std::hint::black_box;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

pub mod layers;

/// The result of a future that does not wait.
pub fn finish<F: Future>(future: F) -> F::Output {
    match black_box(pin!(future)).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => panic!("the future waits"),
    }
}
