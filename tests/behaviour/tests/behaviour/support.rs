//! Questions about types, for tests to assert on.

/// Whether a type has a trait, as a `bool`: the inherent constant wins where its bound holds.
macro_rules! implements {
    ($type:ty: $($bound:tt)+) => {{
        struct Probe<T: ?Sized>(std::marker::PhantomData<T>);
        #[allow(dead_code)]
        trait Otherwise {
            const HOLDS: bool = false;
        }
        impl<T: ?Sized> Otherwise for Probe<T> {}
        #[allow(dead_code)]
        impl<T: ?Sized + $($bound)+> Probe<T> {
            const HOLDS: bool = true;
        }
        std::convert::identity(<Probe<$type>>::HOLDS)
    }};
}
pub(crate) use implements;

/// Whether a future is boxed, as async-trait's are.
pub fn is_boxed<F: Future>(future: &F) -> bool {
    std::any::type_name_of_val(future).starts_with("core::pin::Pin<alloc::boxed::Box<")
}

/// Passes on a future, which must be `Send`.
pub fn sendable<F: Future + Send>(future: F) -> F {
    future
}

/// What happened, in order.
#[cfg(feature = "wiring")]
#[derive(Clone, Default)]
pub struct Log(std::sync::Arc<std::sync::Mutex<Vec<String>>>);

#[cfg(feature = "wiring")]
impl Log {
    pub fn push(&self, event: impl ToString) {
        self.0.lock().unwrap().push(event.to_string());
    }

    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap())
    }
}
