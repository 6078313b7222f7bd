//! Async methods behave as `async fn` does.

use crate::support::sendable;
use entrait::*;
use std::{error::Error, fmt::Display, sync::Mutex};

struct App;

#[tokio::test]
async fn a_ports_default_body_coerces_its_result() {
    #[entrait(ParseImpl, delegate_by = DelegateParse)]
    trait Parse {
        async fn parse(
            &self,
            text: &str,
        ) -> Result<Box<dyn Display + Send>, Box<dyn Error + Send + Sync>> {
            if text.is_empty() {
                return Ok(Box::new("empty"));
            }
            Ok(Box::new(text.parse::<u8>()?))
        }
        async fn digits(&self) -> &[u8] {
            &[1, 2]
        }
    }
    struct Adapter;
    #[entrait]
    impl ParseImpl for Adapter {}
    impl DelegateParse<Self> for App {
        type Target = Adapter;
    }
    let app = Impl::new(App);
    assert_eq!(app.parse("").await.unwrap().to_string(), "empty");
    assert!(sendable(app.parse("x")).await.is_err());
    assert_eq!(app.digits().await, [1, 2]);
}

#[tokio::test]
#[allow(clippy::toplevel_ref_arg)]
async fn a_default_body_drops_its_arguments_as_a_function_does() {
    struct Noisy<'a>(&'a Mutex<Vec<u8>>, u8);
    impl Drop for Noisy<'_> {
        fn drop(&mut self) {
            self.0.lock().unwrap().push(self.1);
        }
    }
    async fn plain(_: Noisy<'_>, (_left, _): (Noisy<'_>, Noisy<'_>), ref last: Noisy<'_>) {
        last.0.lock().unwrap().push(0);
    }
    #[entrait(ConsumeImpl, delegate_by = DelegateConsume)]
    trait Consume {
        async fn consume(
            &self,
            _: Noisy<'_>,
            (_left, _): (Noisy<'_>, Noisy<'_>),
            ref last: Noisy<'_>,
        ) {
            last.0.lock().unwrap().push(0);
        }
    }
    struct Adapter;
    #[entrait]
    impl ConsumeImpl for Adapter {}
    impl DelegateConsume<Self> for App {
        type Target = Adapter;
    }
    let expected = Mutex::default();
    let actual = Mutex::default();
    plain(Noisy(&expected, 1), (Noisy(&expected, 2), Noisy(&expected, 3)), Noisy(&expected, 4))
        .await;
    Impl::new(App)
        .consume(Noisy(&actual, 1), (Noisy(&actual, 2), Noisy(&actual, 3)), Noisy(&actual, 4))
        .await;
    assert_eq!(*actual.lock().unwrap(), *expected.lock().unwrap());
}

#[tokio::test]
#[should_panic(expected = "halted")]
async fn an_adapter_may_never_return() {
    #[entrait(HaltImpl, delegate_by = DelegateHalt)]
    trait Halt {
        async fn halt(&self) -> !;
    }
    struct Adapter;
    #[entrait]
    impl HaltImpl for Adapter {
        async fn halt<D>(_: &D) -> ! {
            panic!("halted")
        }
    }
    impl DelegateHalt<Self> for App {
        type Target = Adapter;
    }
    Impl::new(App).halt().await
}

#[cfg(not(feature = "use-async-trait"))]
#[tokio::test]
async fn generic_arguments_cross_a_port_and_a_leaf() {
    #[entrait]
    trait Join {
        async fn join<A: Display + ?Sized>(&self, left: &A, right: Vec<impl Display>) -> String;
    }
    impl Join for App {
        async fn join<A: Display + ?Sized>(&self, left: &A, right: Vec<impl Display>) -> String {
            format!("{left}{}", right[0])
        }
    }
    #[entrait(ShowImpl, delegate_by = DelegateShow)]
    trait Show {
        async fn show<F: Future<Output = u8>>(&self, make: impl FnOnce() -> F + Send) -> String
        where
            F: Send;
    }
    struct Adapter;
    #[entrait]
    impl ShowImpl for Adapter {
        async fn show<F>(deps: &impl Join, make: impl FnOnce() -> F + Send) -> String
        where
            F: Future<Output = u8> + Send,
        {
            deps.join("n=", vec![make().await]).await
        }
    }
    impl DelegateShow<Self> for App {
        type Target = Adapter;
    }
    assert_eq!(sendable(Impl::new(App).show(|| async { 1 })).await, "n=1");
}

#[cfg(feature = "async-trait")]
#[tokio::test]
async fn a_boxed_port_keeps_its_associated_types() {
    #[entrait(StoreImpl, delegate_by = DelegateStore, async_trait)]
    trait Store<E> {
        type Transaction;
        async fn begin(&self, entity: E) -> Self::Transaction;
        async fn commit(&self, transaction: Self::Transaction) -> usize;
        async fn discard(&self, _transaction: Self::Transaction) -> usize {
            0
        }
    }
    struct Adapter;
    #[entrait(async_trait)]
    impl<E: Send> StoreImpl<E> for Adapter {
        type Transaction = Vec<E>;
        async fn begin<D>(_: &D, entity: E) -> Self::Transaction {
            vec![entity]
        }
        async fn commit<D>(_: &D, transaction: Self::Transaction) -> usize {
            transaction.len()
        }
    }
    impl DelegateStore<Self, u8> for App {
        type Target = Adapter;
    }
    let app = Impl::new(App);
    assert_eq!((app.commit(app.begin(1).await).await, app.discard(vec![1]).await), (1, 0));
}

#[cfg(feature = "async-trait")]
#[tokio::test]
async fn a_boxed_future_holds_an_object_of_elided_lifetime() {
    #[entrait(RunImpl, delegate_by = DelegateRun, async_trait)]
    trait Run {
        async fn run(&self, job: Box<dyn FnOnce() -> usize + Send + '_>) -> usize;
    }
    struct Adapter;
    #[entrait(async_trait)]
    impl RunImpl for Adapter {
        async fn run<D>(_: &D, job: Box<dyn FnOnce() -> usize + Send + '_>) -> usize {
            job()
        }
    }
    #[entrait(Submit, async_trait)]
    async fn submit(deps: &impl Run, job: Box<dyn FnOnce() -> usize + Send + '_>) -> usize {
        deps.run(job).await
    }
    impl DelegateRun<Self> for App {
        type Target = Adapter;
    }
    let text = String::from("four");
    assert_eq!(sendable(Impl::new(App).submit(Box::new(|| text.len()))).await, 4);
}
