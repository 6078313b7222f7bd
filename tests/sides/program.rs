//! Every form, built by `.ci/host-and-target` as a build script and as a test. Each side must get
//! the expansions for its own features.

use std::any::type_name_of_val;

use entrait::*;

#[entrait]
trait Clock {
    fn now(&self) -> u8;
    #[cfg(any())]
    fn never(&self);
}

#[entrait(delegate_by = ref)]
trait Log {
    fn lines(&self) -> u8;
}

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo {
    async fn load(&self) -> u8;
}

#[entrait_impl]
mod sql {
    #[derive_impl(super::RepoImpl)]
    pub struct Sql;

    pub async fn load<D>(_: &D) -> u8 {
        3
    }
}

#[entrait(Total)]
async fn total(deps: &(impl Clock + Log + Repo)) -> u8 {
    deps.now() + deps.lines() + deps.load().await
}

#[cfg(feature = "erase")]
#[entrait(Answer, erase)]
fn answer(_: &impl Sized) -> u8 {
    42
}

struct App;

impl Clock for App {
    fn now(&self) -> u8 {
        1
    }
}

impl Log for App {
    fn lines(&self) -> u8 {
        2
    }
}

impl AsRef<dyn Log> for App {
    fn as_ref(&self) -> &(dyn Log + 'static) {
        self
    }
}

impl DelegateRepo<Self> for App {
    type Target = sql::Sql;
}

fn check(features: &str) {
    let app = Impl::new(App);
    #[cfg(feature = "erase")]
    assert_eq!(app.answer(), 42);
    let future = app.total();
    let is_boxed = type_name_of_val(&future).starts_with("core::pin::Pin<alloc::boxed::Box<");
    assert_eq!(is_boxed, features.contains("use-async-trait"));

    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    assert_eq!(std::pin::pin!(future).poll(&mut context), std::task::Poll::Ready(6));
}

fn main() {
    check(env!("HOST_FEATURES"));
}

#[test]
fn on_the_target() {
    check(env!("TARGET_FEATURES"));
}
