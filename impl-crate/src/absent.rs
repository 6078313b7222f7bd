//! Bodies for methods that have nothing to run.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;
use core::pin::Pin;
use core::task::{Context, Poll};

/// Panics at the caller. Unlike `panic!` it has a type, so it can stand behind `impl Trait`.
#[track_caller]
pub fn absent<T>(message: &'static str) -> T {
    panic!("{message}")
}

/// A type without values that has the traits commonly returned as `impl Trait`. `T` is its `Item`
/// or `Output`.
pub struct Absent<T: ?Sized>(Infallible, PhantomData<fn(&T)>);

impl<T> Future for Absent<T> {
    type Output = T;

    fn poll(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<T> {
        match self.0 {}
    }
}

impl<T> Iterator for Absent<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        match self.0 {}
    }
}

impl<T> DoubleEndedIterator for Absent<T> {
    fn next_back(&mut self) -> Option<T> {
        match self.0 {}
    }
}

impl<T> ExactSizeIterator for Absent<T> {}

impl<T> core::iter::FusedIterator for Absent<T> {}

impl<T: ?Sized> Clone for Absent<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Absent<T> {}

impl<T: ?Sized> fmt::Debug for Absent<T> {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {}
    }
}

impl<T: ?Sized> fmt::Display for Absent<T> {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {}
    }
}

impl<T: ?Sized> core::error::Error for Absent<T> {}

impl<T: ?Sized, U: ?Sized> AsRef<U> for Absent<T> {
    fn as_ref(&self) -> &U {
        match self.0 {}
    }
}

impl<T: ?Sized> core::ops::Deref for Absent<T> {
    type Target = T;

    fn deref(&self) -> &T {
        match self.0 {}
    }
}
