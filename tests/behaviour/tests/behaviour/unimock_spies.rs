//! Where `Unimock` runs the real function.

use entrait::*;
use unimock::*;

#[entrait(Stock)]
fn stock(count: &u32) -> u32 {
    *count
}

#[entrait(mock_api = ClockMock)]
trait Clock {
    fn now(&self) -> u64;
}

#[entrait(Shelves)]
mod shelves {
    pub fn spare(deps: &impl super::Stock) -> u32 {
        deps.stock() - 1
    }
}

#[entrait(Label, no_deps)]
fn label(count: u32) -> String {
    format!("{count} left")
}

#[entrait(Offer)]
async fn offer(deps: &(impl Shelves + Label)) -> String {
    deps.label(deps.spare())
}

#[entrait(Page)]
async fn page(deps: &impl Offer) -> String {
    format!("<p>{}</p>", deps.offer().await)
}

#[entrait(Tomorrow, unimock = false)]
fn tomorrow(deps: &impl Clock) -> u64 {
    deps.now() + 1
}

#[tokio::test]
async fn a_spy_runs_every_layer_down_to_the_mocked_leaf() {
    let spy = Unimock::new_partial(stock::Fn.each_call(matching!()).returns(4u32));
    assert_eq!(spy.page().await, "<p>3 left</p>");
}

#[tokio::test]
async fn a_mocked_layer_hides_those_below_it() {
    let spy = Unimock::new_partial(shelves::spare::Fn.each_call(matching!()).returns(9u32));
    assert_eq!(spy.page().await, "<p>9 left</p>");
}

#[test]
#[should_panic(expected = "Stock::stock cannot be unmocked")]
fn a_leaf_has_no_real_function() {
    Unimock::new_partial(()).spare();
}

#[test]
#[should_panic(expected = "Clock::now cannot be unmocked")]
fn a_hand_written_trait_has_no_real_function() {
    Unimock::new_partial(()).now();
}

#[test]
fn an_item_without_a_mock_runs_for_real_even_on_a_strict_mock() {
    assert_eq!(Unimock::new(ClockMock::now.each_call(matching!()).returns(1u64)).tomorrow(), 2);
}
