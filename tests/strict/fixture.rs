//! Every form, sync and async, for the strict crates to include.
//!
//! It needs no prelude and no `std`, and raises no lint of its own. The including crate defines
//! `surroundings!`, the items that it wants in each module. Async `dyn` forms are absent: their
//! boxing is async-trait's code, which needs `Box` in scope.

surroundings!();

/// Gives way once, so that the futures below have a state to keep.
async fn pause(value: u32) -> u32 {
    let mut paused = false;
    ::core::future::poll_fn(move |_| {
        if ::core::mem::replace(&mut paused, true) {
            ::core::task::Poll::Ready(value)
        } else {
            ::core::task::Poll::Pending
        }
    })
    .await
}

/// A function without deps.
#[::entrait::entrait(pub Double, no_deps)]
fn double(value: u32) -> u32 {
    value * 2
}

/// An async function without deps.
#[::entrait::entrait(pub DoubleLater, no_deps)]
async fn double_later(value: u32) -> u32 {
    pause(value).await * 2
}

/// A function, with a pattern.
#[::entrait::entrait(pub DoubleSum)]
fn double_sum(deps: &impl Double, (left, right): (u32, u32)) -> u32 {
    deps.double(left + right)
}

/// An async function that borrows from an argument.
#[::entrait::entrait(pub Skip)]
async fn skip<'a, D>(deps: &D, text: &'a str) -> &'a str
where
    D: DoubleLater,
{
    &text[deps.double_later(1).await as usize..]
}

/// A generic function that ignores its deps.
#[::entrait::entrait(pub Same)]
fn same<D, V>(_: &D, value: V) -> V {
    value
}

/// A function that takes its deps by value.
#[::entrait::entrait(pub Finish)]
async fn finish(deps: impl Double) -> u32 {
    pause(deps.double(4)).await
}

/// A function with mutable deps.
#[::entrait::entrait(pub BumpTwice)]
fn bump_twice(deps: &mut impl Counter) -> u32 {
    deps.bump();
    deps.bump()
}

/// One half of a cycle.
#[::entrait::entrait(pub IsEven, cycle(IsOdd))]
fn is_even(deps: &impl IsOdd, value: u32) -> bool {
    value == 0 || deps.is_odd(value - 1)
}

/// The other half.
#[::entrait::entrait(pub IsOdd)]
fn is_odd(deps: &impl IsEven, value: u32) -> bool {
    value != 0 && deps.is_even(value - 1)
}

/// A leaf function.
#[::entrait::entrait(pub Title)]
fn title(app: &App) -> &str {
    app.title
}

/// An async leaf function.
#[::entrait::entrait(pub CountLater)]
async fn count_later(app: &App) -> u32 {
    pause(app.count).await
}

/// A module, whose `cfg` takes the macro's second pass.
#[::entrait::entrait(pub Sums)]
pub mod sums {
    surroundings!();

    /// Sync.
    pub fn quadruple(deps: &impl super::Double, value: u32) -> u32 {
        deps.double(deps.double(value))
    }

    /// Async.
    pub async fn successor(deps: &impl super::DoubleLater, value: u32) -> u32 {
        deps.double_later(value).await + 1
    }

    /// Configured out.
    #[cfg(any())]
    pub fn absent(deps: &impl Missing) {}
}

/// A leaf trait.
#[::entrait::entrait]
pub trait Counter {
    /// Mutable.
    fn bump(&mut self) -> u32;

    /// Async.
    async fn peek(&self) -> u32;

    /// Async, with a default body.
    async fn peek_ahead(&self, steps: u32) -> u32 {
        self.peek().await + steps
    }
}

/// A leaf trait with associated items.
#[::entrait::entrait]
pub trait Measure {
    /// A type.
    type Unit;
    /// A constant.
    const SCALE: u32;

    /// A method that names the type.
    fn unit(&self) -> Self::Unit;
}

/// A leaf trait whose futures need not be `Send`.
#[::entrait::entrait(?Send)]
pub trait Local {
    /// Async.
    async fn local(&self) -> u32;
}

/// A `dyn` leaf through `AsRef`.
#[::entrait::entrait(delegate_by = ref)]
pub trait Clock {
    /// Sync.
    fn now(&self) -> u32;
}

/// A `dyn` leaf through `Borrow`.
#[::entrait::entrait(delegate_by = Borrow)]
pub trait Zone {
    /// Sync.
    fn offset(&self) -> u32;
}

/// A port, filled by an impl block.
#[::entrait::entrait(RepoImpl, delegate_by = DelegateRepo)]
pub trait Repo {
    /// Sync.
    fn load(&self, key: u32) -> u32;

    /// Async.
    async fn load_later(&self, key: u32) -> u32;

    /// A default that the adapter leaves out.
    fn load_first(&self) -> u32 {
        self.load(1)
    }
}

/// A port, filled by a module.
#[::entrait::entrait(CacheImpl, delegate_by = DelegateCache)]
pub trait Cache {
    /// Sync.
    fn cached(&self, key: u32) -> u32;

    /// Async.
    async fn cached_later(&self, key: u32) -> u32;
}

/// A `dyn` port, filled by an impl block.
#[::entrait::entrait(MailImpl, delegate_by = ref)]
pub trait Mail {
    /// Sync.
    fn post(&self, weight: u32) -> u32;
}

/// A `dyn` port, filled by a module.
#[::entrait::entrait(AuditImpl, delegate_by = Borrow)]
pub trait Audit {
    /// Sync.
    fn record(&self, event: u32) -> u32;
}

/// The adapter of two ports.
pub struct Memory;

#[::entrait::entrait]
impl RepoImpl for Memory {
    fn load(deps: &impl Double, key: u32) -> u32 {
        deps.double(key) + 10
    }

    async fn load_later(deps: &impl DoubleLater, key: u32) -> u32 {
        deps.double_later(key).await + 20
    }
}

#[::entrait::entrait(ref)]
impl MailImpl for Memory {
    fn post(deps: &impl Double, weight: u32) -> u32 {
        deps.double(weight) + 30
    }
}

/// An adapter module.
#[::entrait::entrait_impl]
pub mod warm {
    surroundings!();

    /// The adapter.
    #[derive_impl(super::CacheImpl)]
    pub struct Warm;

    /// Sync.
    pub fn cached(deps: &impl super::Repo, key: u32) -> u32 {
        deps.load(key) + 100
    }

    /// Async.
    pub async fn cached_later(deps: &impl super::Repo, key: u32) -> u32 {
        deps.load_later(key).await + 100
    }
}

/// A `dyn` adapter module.
#[::entrait::entrait_dyn_impl]
pub mod journal {
    surroundings!();

    /// The adapter.
    #[derive_impl(super::AuditImpl)]
    pub struct Journal;

    /// Sync.
    pub fn record(deps: &impl super::Clock, event: u32) -> u32 {
        deps.now() + event
    }
}

/// A port that values provide.
#[::entrait::entrait(port)]
pub trait Gauge {
    /// Sync.
    fn level(&self) -> u32;
    /// Async.
    async fn level_later(&self, more: u32) -> u32;
}

/// An adapter with a value and deps.
pub struct Raised<G>(pub G);

#[::entrait::entrait]
impl<G: Gauge> GaugeImpl for Raised<G> {
    fn level(&self, deps: &impl Clock) -> u32 {
        self.0.level() + deps.now()
    }

    async fn level_later(&self, more: u32) -> u32 {
        self.0.level_later(more).await
    }
}

/// An alias.
#[::entrait::entrait(alias)]
pub trait Storage: Repo + Cache {}

/// A function behind an alias, with its mock exported.
#[::entrait::entrait_export(pub Both)]
fn both(deps: &impl Storage) -> u32 {
    deps.load(0) + deps.cached(0)
}

/// A function as version 0.7 has it.
#[::entrait::v07::entrait(pub Tomorrow)]
fn tomorrow(deps: &impl Clock) -> u32 {
    deps.now() + 24
}

/// The state.
pub struct App {
    /// For the leaf function.
    pub title: &'static str,
    /// For the leaf trait.
    pub count: u32,
}

impl Counter for App {
    fn bump(&mut self) -> u32 {
        self.count += 1;
        self.count
    }

    async fn peek(&self) -> u32 {
        pause(self.count).await
    }
}

impl Measure for App {
    type Unit = char;
    const SCALE: u32 = 1000;

    fn unit(&self) -> char {
        'm'
    }
}

impl Local for App {
    async fn local(&self) -> u32 {
        pause(self.count).await
    }
}

impl Clock for Memory {
    fn now(&self) -> u32 {
        12
    }
}

impl Zone for Memory {
    fn offset(&self) -> u32 {
        3
    }
}

impl ::core::convert::AsRef<dyn Clock> for App {
    fn as_ref(&self) -> &(dyn Clock + 'static) {
        &Memory
    }
}

impl ::core::borrow::Borrow<dyn Zone> for App {
    fn borrow(&self) -> &(dyn Zone + 'static) {
        &Memory
    }
}

impl DelegateRepo<Self> for App {
    type Target = Memory;
}

impl DelegateCache<Self> for App {
    type Target = warm::Warm;
}

impl ::core::convert::AsRef<dyn MailImpl<Self>> for App {
    fn as_ref(&self) -> &dyn MailImpl<Self> {
        &Memory
    }
}

impl ::core::borrow::Borrow<dyn AuditImpl<Self>> for App {
    fn borrow(&self) -> &dyn AuditImpl<Self> {
        &journal::Journal
    }
}

::entrait::assert_wired!(App: Both, Sums, Mail, Audit, Zone, Same<u8>);

#[cfg(test)]
mod tests {
    use ::core::assert_eq;
    use ::core::future::Future;
    use ::core::prelude::v1::test;
    use ::core::task::{Context, Poll, Waker};
    use ::entrait::Impl;

    use super::*;

    fn app() -> Impl<App> {
        Impl::new(App { title: "strict", count: 5 })
    }

    fn wait<F: Future>(future: F) -> F::Output {
        let mut future = ::core::pin::pin!(future);
        loop {
            if let Poll::Ready(output) =
                future.as_mut().poll(&mut Context::from_waker(Waker::noop()))
            {
                return output;
            }
        }
    }

    #[test]
    fn functions_and_modules() {
        assert_eq!(app().double_sum((1, 2)), 6);
        assert_eq!(wait(app().skip("strict")), "rict");
        assert_eq!(app().same('x'), 'x');
        assert_eq!(wait(app().finish()), 8);
        assert_eq!(app().bump_twice(), 7);
        assert_eq!([app().is_even(4), app().is_odd(4)], [true, false]);
        assert_eq!(app().quadruple(2), 8);
        assert_eq!(wait(app().successor(2)), 5);
        assert_eq!(Memory.tomorrow(), 36);
    }

    #[test]
    fn leaves() {
        assert_eq!(app().title(), "strict");
        assert_eq!(wait(app().count_later()), 5);
        assert_eq!(wait(app().peek_ahead(2)), 7);
        assert_eq!(wait(app().local()), 5);
        assert_eq!((<Impl<App>>::SCALE, app().unit()), (1000, 'm'));
        assert_eq!((app().now(), app().offset()), (12, 3));
    }

    #[test]
    fn ports_and_adapters() {
        assert_eq!(app().load_first(), 12);
        assert_eq!(wait(app().cached_later(1)), 122);
        assert_eq!(app().post(1), 32);
        assert_eq!(app().record(1), 13);
        assert_eq!(app().both(), 120);
    }
}
