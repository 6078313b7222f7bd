//! Erased functions and modules.

use std::any::type_name_of_val;
use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;

use entrait::{Impl, entrait};
use entrait_exported::DepsName;

use super::assert_erased;
use crate::support::sendable;

#[entrait(erase)]
trait Settings {
    fn title(&self) -> &str;
    fn rate(&self) -> u32;
}

struct App;

impl Settings for App {
    fn title(&self) -> &str {
        "tea"
    }

    fn rate(&self) -> u32 {
        3
    }
}

#[entrait(Price, erase)]
fn price(deps: &impl Settings, cups: u32) -> (u32, &'static str) {
    (deps.rate() * cups, type_name_of_val(deps))
}

#[entrait(Order, erase)]
async fn order<D>(deps: &D, names: &mut Vec<&str>, (cups, _): (u32, u8)) -> (u32, &'static str)
where
    D: Price + Send,
{
    tokio::task::yield_now().await;
    names.push("ordered");
    (deps.price(cups).0, type_name_of_val(deps))
}

#[tokio::test]
async fn sync_and_async_functions_run_erased() {
    let app = Impl::new(App);
    let mut names = Vec::new();
    let (price, deps) = sendable(app.order(&mut names, (2, 0))).await;
    assert_eq!(price, 6);
    assert_eq!(names, ["ordered"]);
    assert_erased(deps);
    assert_erased(app.price(1).1);
}

#[entrait(Labels, erase)]
mod labels {
    use super::*;

    pub fn borrowed(deps: &impl Settings) -> &str {
        deps.title()
    }

    pub async fn awaited<'a>(deps: &'a impl Settings, _: &str) -> Option<&'a str> {
        Some(deps.title())
    }

    #[allow(unknown_lints, mismatched_lifetime_syntaxes)]
    pub fn hidden(deps: &impl Settings) -> Cow<str> {
        deps.title().into()
    }

    pub fn deferred(deps: &impl Settings) -> impl Future<Output = u32> + Send {
        std::future::ready(deps.rate())
    }

    pub async fn shortened<'a>(deps: &impl Settings, text: &'a str) -> (&'a str, &'static str) {
        (&text[..length(deps)], type_name_of_val(deps))
    }

    pub async fn constant(_: &impl Sized) -> u32 {
        7
    }

    fn length(deps: &impl Settings) -> usize {
        deps.rate() as usize
    }
}

#[entrait(Summary, erase)]
async fn summary(deps: &impl Labels) -> String {
    let awaited = deps.awaited("").await.unwrap();
    let shortened = deps.shortened("green").await.0;
    let number = deps.deferred().await + deps.constant().await;
    format!("{} {awaited} {} {shortened} {number}", deps.borrowed(), deps.hidden())
}

#[tokio::test]
async fn results_borrow_from_the_deps_and_from_arguments() {
    let app = Impl::new(App);
    assert_eq!(sendable(app.summary()).await, "tea tea tea gre 10");
    assert_erased(app.shortened("green").await.1);
}

struct Word<'a>(&'a str);

#[entrait(First, no_deps, erase)]
async fn first(text: &str) -> Word<'_> {
    Word(&text[..1])
}

#[entrait(Rate, erase)]
async fn rate(_: &App, factor: u32) -> u32 {
    factor * 3
}

#[entrait(Initial, erase)]
async fn initial(deps: &(impl First + Rate)) -> String {
    deps.first("tea").await.0.repeat(Rate::rate(deps, 1).await as usize)
}

#[tokio::test]
async fn functions_with_no_deps_or_concrete_deps_are_bounds() {
    assert_eq!(Impl::new(App).initial().await, "ttt");
}

#[entrait(Plain)]
async fn plain(deps: &impl Price) -> &'static str {
    deps.price(1).1
}

#[entrait(Mixed, erase)]
async fn mixed(deps: &impl Price) -> &'static str {
    plain(deps).await
}

#[tokio::test]
async fn erased_and_other_functions_call_each_other() {
    assert_erased(Impl::new(App).plain().await);
    assert_erased(Impl::new(App).mixed().await);
}

#[entrait(Countdown, erase)]
fn countdown(deps: &impl Countdown, from: u32) -> u32 {
    if from == 0 { 0 } else { from + deps.countdown(from - 1) }
}

#[entrait(Even, cycle(Odd), erase)]
fn even(deps: &impl Odd, number: u32) -> bool {
    number == 0 || deps.odd(number - 1)
}

#[entrait(Odd, erase)]
fn odd(deps: &impl Even, number: u32) -> bool {
    number != 0 && deps.even(number - 1)
}

#[test]
fn functions_recurse() {
    assert_eq!(Impl::new(()).countdown(3), 6);
    assert!(Impl::new(()).even(4));
}

#[entrait(?Send, erase)]
trait Counter {
    async fn add(&self, amount: &Rc<u32>) -> u32;
}

impl Counter for Cell<u32> {
    async fn add(&self, amount: &Rc<u32>) -> u32 {
        self.replace(self.get() + **amount)
    }
}

#[entrait(Twice, ?Send, erase)]
async fn twice(deps: &impl Counter, amount: Rc<u32>) -> &'static str {
    deps.add(&amount).await;
    deps.add(&amount).await;
    type_name_of_val(deps)
}

#[tokio::test]
async fn local_futures_need_neither_send_nor_sync() {
    let app = Impl::new(Cell::new(0));
    assert_erased(app.twice(Rc::new(2)).await);
    assert_eq!(app.get(), 4);
}

#[entrait(Caller, erase)]
#[track_caller]
fn caller(_: &impl Settings) -> u32 {
    std::panic::Location::caller().line()
}

#[test]
fn the_caller_is_tracked() {
    assert_eq!(Impl::new(App).caller(), line!());
}

#[entrait(Across, erase)]
async fn across(deps: &impl DepsName) -> [&'static str; 2] {
    [type_name_of_val(deps), deps.deps_name().await]
}

#[tokio::test]
async fn crates_may_differ_in_debug_assertions() {
    let [here, there] = Impl::new(App).across().await;
    assert_erased(here);
    assert_eq!(there, std::any::type_name::<Impl<App>>());
}

#[entrait(Guarded, erase)]
fn guarded(deps: &(impl Settings + Send + Unpin + std::panic::UnwindSafe)) -> &'static str {
    type_name_of_val(deps)
}

#[test]
fn a_sync_function_has_auto_traits_as_bounds() {
    assert_erased(Impl::new(App).guarded());
}
