//! The option `unimock` mocks one item, with or without the feature.

use entrait::*;
use unimock::*;

use crate::support::implements;

#[entrait(unimock, mock_api = ClockMock)]
trait Clock {
    fn now(&self) -> u32;
}

#[entrait(Deadline, unimock)]
fn deadline(deps: &impl Clock) -> u32 {
    deps.now() + 30
}

#[entrait(Plain, no_deps)]
fn plain() -> u32 {
    1
}

#[test]
fn the_item_can_be_mocked_and_spied_on() {
    assert_eq!(Unimock::new(deadline::Fn.each_call(matching!()).returns(2u32)).deadline(), 2);
    let spy = Unimock::new_partial(ClockMock::now.each_call(matching!()).returns(1u32));
    assert_eq!(spy.deadline(), 31);
}

#[test]
fn other_items_need_the_feature() {
    assert_eq!(Impl::new(()).plain(), 1);
    assert_eq!(implements!(Unimock: Plain), cfg!(feature = "unimock"));
}
