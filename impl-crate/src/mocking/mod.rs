//! What is the same in every mocked method, so that the compiler checks it once.

#[cfg(feature = "unimock")]
pub mod asking;

use core::future::{Ready, ready};

/// The arguments of a method that returns a `Send` future.
///
/// `Arguments(..).when_polled(call)` makes the call when that future is polled. If they are not
/// `Send`, the future cannot hold them, and [`AtOnce`] takes its place.
pub struct Arguments<A>(pub A);

impl<A: Send> Arguments<A> {
    /// The call, later.
    pub fn when_polled<R>(
        self,
        call: impl FnOnce(A) -> R + Send,
    ) -> impl Future<Output = R> + Send {
        let Self(arguments) = self;
        async move { call(arguments) }
    }
}

/// The other way of [`Arguments`].
pub trait AtOnce<A> {
    /// The call, now.
    fn when_polled<R>(self, call: impl FnOnce(A) -> R) -> Ready<R>;
}

impl<A> AtOnce<A> for Arguments<A> {
    fn when_polled<R>(self, call: impl FnOnce(A) -> R) -> Ready<R> {
        ready(call(self.0))
    }
}

/// What stands in the place of a mock that lacks a stand-in, so that its use says what to add.
pub struct Unmocked<T>(pub T);

/// Holds of nothing.
#[diagnostic::on_unimplemented(
    message = "this has no mock, since `Unimock` has no type to give for an associated type or an `impl Trait` result",
    label = "name one with `mock_as`",
    note = "write `#[entrait(mock_as = Type)]` on that item of the trait, or `mock_as = Type` among a function's options"
)]
pub trait HasMockAs {
    /// A value of any type.
    fn never<R>(&self) -> R;
}

macro_rules! refuse {
    ($($method:ident)*) => {
        impl<T> Unmocked<T> {$(
            /// Stands for the method of unimock's `MockFn`.
            pub fn $method<Argument, R>(&self, _: Argument) -> R where T: HasMockAs {
                self.0.never()
            }
        )*}
    };
}

refuse!(next_call each_call some_call stub);
