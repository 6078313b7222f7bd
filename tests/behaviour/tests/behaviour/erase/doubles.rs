//! Erased traits with mocks, overrides and boxed futures.

use std::any::type_name_of_val;

use entrait::{Impl, entrait};
use unimock::{MockFn, Unimock, matching};

use super::assert_erased;

#[entrait(port, mock_api = StockMock, erase)]
trait Stock {
    async fn left(&self, item: &str) -> u32;
}

#[entrait(InStock, mock_api = InStockMock, mockall, erase)]
async fn in_stock(deps: &impl Stock, item: &str) -> bool {
    deps.left(item).await > 0
}

#[entrait(Offer, erase)]
async fn offer(deps: &impl InStock) -> (bool, &'static str) {
    (deps.in_stock("tea").await, type_name_of_val(deps))
}

#[tokio::test]
async fn unimock_stands_in_at_any_depth() {
    let near = Unimock::new(InStockMock.next_call(matching!("tea")).returns(true));
    assert!(offer(&near).await.0);
    let far = Unimock::new_partial(StockMock::left.next_call(matching!("tea")).returns(0u32));
    assert!(!far.offer().await.0);
}

#[tokio::test]
async fn mockall_stands_in() {
    let mut mock = MockInStock::new();
    mock.expect_in_stock().returning(|_| Box::pin(async { true }));
    assert!(offer(&mock).await.0);
}

#[tokio::test]
async fn overrides_hold_behind_erased_deps() {
    let mut stub = Impl::new(entrait::Stub);
    let _port = stub.overrides().override_left(|_| async { 0 });
    let (is_offered, deps) = stub.offer().await;
    assert!(!is_offered);
    assert_erased(deps);

    let _function = stub.overrides().override_in_stock(|_| async { true });
    assert!(stub.offer().await.0);
}

#[entrait(delegate_by = ref, erase)]
#[async_trait::async_trait]
trait Legacy {
    async fn length(&self, text: &str) -> usize;
}

struct Old;

#[async_trait::async_trait]
impl Legacy for Old {
    async fn length(&self, text: &str) -> usize {
        text.len()
    }
}

impl AsRef<dyn Legacy> for Old {
    fn as_ref(&self) -> &(dyn Legacy + 'static) {
        self
    }
}

#[entrait(Measure, async_trait, erase)]
async fn measure(deps: &impl Legacy, text: &str) -> (usize, &'static str) {
    (deps.length(text).await, type_name_of_val(deps))
}

#[tokio::test]
async fn traits_with_boxed_futures() {
    let (length, deps) = Impl::new(Old).measure("tea").await;
    assert_eq!(length, 3);
    assert_erased(deps);
}
