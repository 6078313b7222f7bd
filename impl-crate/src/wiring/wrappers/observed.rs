//! Runs a call under an observer, and sees to it that each `begin` has one `end`.

use core::pin::Pin;
use core::task::{Context, Poll, ready};

use super::observer::{Call, Observer, Outcome};

/// One call, as its observer sees it. Dropped between `begin` and `end`, it reports that.
pub struct Watch<'a, O: Observer + ?Sized> {
    observer: &'a O,
    call: Call,
    /// `Some` from the beginning of the call to its end.
    state: Option<O::State>,
}

impl<'a, O: Observer + ?Sized> Watch<'a, O> {
    /// A call that has not begun.
    #[inline]
    pub fn new(observer: &'a O, port: &'static str, method: &'static str) -> Self {
        Self { observer, call: Call { port, method }, state: None }
    }

    /// Runs a sync call. `judge` tells how it ended.
    #[inline]
    pub fn call<R>(mut self, call: impl FnOnce() -> R, judge: impl Fn(&R) -> Outcome<'_>) -> R {
        let result = self.during(call);
        self.end(judge(&result));
        result
    }

    /// The same for an async call.
    #[inline]
    pub fn future<F, J>(self, future: F, judge: J) -> Observed<'a, O, F, J>
    where
        F: Future,
        J: Fn(&F::Output) -> Outcome<'_>,
    {
        Observed { future, watch: self, judge }
    }

    /// Begins the call, unless it has begun, and runs one step of it.
    #[inline]
    fn during<R>(&mut self, step: impl FnOnce() -> R) -> R {
        let state = self.state.get_or_insert_with(|| self.observer.begin(self.call));
        self.observer.during(state, step)
    }

    #[inline]
    fn end(&mut self, outcome: Outcome<'_>) {
        if let Some(state) = self.state.take() {
            self.observer.end(self.call, state, outcome);
        }
    }
}

impl<O: Observer + ?Sized> Drop for Watch<'_, O> {
    #[inline]
    fn drop(&mut self) {
        self.end(Outcome::Dropped);
    }
}

pin_project_lite::pin_project! {
    /// The future of an observed call. An `async` block would hold the inner future twice.
    pub struct Observed<'a, O, F, J> where O: Observer, O: ?Sized {
        // First, so that the calls inside a cancelled one end before it does.
        #[pin]
        future: F,
        watch: Watch<'a, O>,
        judge: J,
    }
}

impl<O: Observer + ?Sized, F: Future, J> Future for Observed<'_, O, F, J>
where
    J: Fn(&F::Output) -> Outcome<'_>,
{
    type Output = F::Output;

    #[inline]
    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        let this = self.project();
        let result = ready!(this.watch.during(|| this.future.poll(context)));
        this.watch.end((this.judge)(&result));
        Poll::Ready(result)
    }
}
