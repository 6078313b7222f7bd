//! Options that have no topic of their own, and flags with a value.

use entrait::*;

use crate::support::is_boxed;

#[test]
fn cycle_lets_two_functions_depend_on_each_other() {
    #[entrait(Ping, cycle(Pong))]
    fn ping(deps: &impl Pong, left: u8) -> String {
        if left == 0 { String::new() } else { format!("ping {}", deps.pong(left - 1)) }
    }
    #[entrait(Pong)]
    fn pong(deps: &impl Ping, left: u8) -> String {
        format!("pong {}", deps.ping(left))
    }
    assert_eq!(Impl::new(()).ping(2), "ping pong ping pong ");
}

mod facade {
    pub use ::entrait as di;
}

#[test]
fn crate_names_a_re_export() {
    #[facade::di::entrait(Answer, crate = crate::options::facade::di)]
    fn answer<D>(_: &D) -> u8 {
        42
    }
    assert_eq!(facade::di::Impl::new(()).answer(), 42);
}

#[test]
fn flags_take_true_and_false() {
    #[entrait(Negate, no_deps = true, debug = false, export = false, mockall = false)]
    fn negate(value: &i8) -> i8 {
        -value
    }
    #[entrait(Negated, no_deps = false, overrides = false)]
    fn negated(state: &i8) -> i8 {
        -state
    }
    let app = Impl::new(1i8);
    assert_eq!((app.negate(&2), app.negated()), (-2, -1));
}

#[tokio::test]
async fn async_trait_can_be_turned_off_for_one_item() {
    #[entrait(One, async_trait = false)]
    async fn one<D>(_: &D) -> u8 {
        1
    }
    let app = Impl::new(());
    let future = app.one();
    assert!(!is_boxed(&future));
    assert_eq!(future.await, 1);
}
