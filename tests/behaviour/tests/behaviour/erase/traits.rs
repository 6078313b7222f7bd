//! Erased leaves, ports and aliases.

use std::any::type_name_of_val;
use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use entrait::{Impl, entrait};

use super::assert_erased;
use crate::support::sendable;

#[entrait(erase)]
trait Clock: Debug + Send + Sync {
    fn now(&self) -> u64;
}

#[entrait(erase)]
trait Journal: Clock {
    async fn entry(&self, key: &str) -> &str;

    fn count(&self) -> impl Future<Output = u32> + Send;

    async fn stamped(&self, key: &str) -> String {
        format!("{} at {}", self.entry(key).await, self.now())
    }

    fn name(&self) -> String {
        drop(self.entry(""));
        "any".into()
    }
}

#[entrait(erase)]
trait Store<Key: ?Sized, Value> {
    async fn get(&self, key: &Key) -> Option<Value>;
}

#[entrait(alias, erase)]
trait Everything: Journal + Store<str, u8> + Store<u8, bool> {}

#[derive(Debug, Default)]
struct App(AtomicU32);

impl Clock for App {
    fn now(&self) -> u64 {
        12
    }
}

impl Journal for App {
    async fn entry(&self, _: &str) -> &str {
        "tea"
    }

    fn count(&self) -> impl Future<Output = u32> + Send {
        std::future::ready(self.0.fetch_add(1, Ordering::SeqCst))
    }

    fn name(&self) -> String {
        "mine".into()
    }
}

impl Store<str, u8> for App {
    async fn get(&self, key: &str) -> Option<u8> {
        key.parse().ok()
    }
}

impl Store<u8, bool> for App {
    async fn get(&self, key: &u8) -> Option<bool> {
        Some(*key > 3)
    }
}

#[entrait(Report, erase)]
async fn report(
    deps: &(impl Journal + Store<str, u8> + Store<u8, bool>),
) -> (String, &'static str) {
    let number: u8 = deps.get("4").await.unwrap();
    let is_large: bool = deps.get(&number).await.unwrap();
    let text = format!("{}, {}, {is_large}, {deps:?}", deps.stamped("").await, deps.name());
    (text, type_name_of_val(deps))
}

#[tokio::test]
async fn supertraits_defaults_and_parameters_reach_the_adapter() {
    let app = Impl::new(App::default());
    let (text, deps) = sendable(app.report()).await;
    assert_eq!(text, "tea at 12, mine, true, Impl(App(0))");
    assert_erased(deps);
}

#[entrait(Touch, erase)]
fn touch(deps: &impl Everything) -> &'static str {
    drop(deps.count());
    type_name_of_val(deps)
}

#[test]
fn a_sync_function_has_async_bounds_and_an_eager_method_stays_so() {
    let app = Impl::new(App::default());
    assert_erased(app.touch());
    assert_eq!(app.0.load(Ordering::SeqCst), 1);
}

#[test]
fn a_sync_trait_still_has_objects() {
    let clock: Arc<dyn Clock> = Arc::new(App::default());
    assert_eq!(clock.now(), 12);
}

#[entrait(RatesImpl, delegate_by = DelegateRates, erase)]
trait Rates {
    async fn rate(&self, currency: &str) -> u64;
}

struct ByTheHour;

#[entrait]
impl RatesImpl for ByTheHour {
    async fn rate(deps: &impl Clock, currency: &str) -> u64 {
        deps.now() + currency.len() as u64
    }
}

impl DelegateRates<Self> for App {
    type Target = ByTheHour;
}

mod renamed {
    pub(super) use super::Rates as Exchange;
}

#[entrait(Convert, erase)]
async fn convert(deps: &impl renamed::Exchange) -> u64 {
    deps.rate("EUR").await
}

#[tokio::test]
async fn an_adapter_gets_the_real_deps() {
    assert_eq!(Impl::new(App::default()).convert().await, 15);
}

#[entrait(erase)]
trait Zone: Send {
    fn offset(&self) -> u64;
}

impl Zone for App {
    fn offset(&self) -> u64 {
        2
    }
}

#[entrait(Shifted, erase)]
fn shifted(deps: &impl Zone, hour: u64) -> u64 {
    hour + deps.offset()
}

#[test]
fn a_supertrait_may_be_send_alone() {
    assert_eq!(Impl::new(App::default()).shifted(1), 3);
}
