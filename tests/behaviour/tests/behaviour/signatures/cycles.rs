//! Bounds that lead back to where they started.

use entrait::*;

struct App;

#[tokio::test]
async fn an_async_module_calls_itself() {
    #[entrait(Countdown)]
    mod countdown {
        pub async fn down(deps: &impl super::Floor, n: u8) -> u8 {
            if n == 0 { deps.floor() } else { 1 + Box::pin(down(deps, n - 1)).await }
        }
        pub async fn start(deps: &impl Countdown) -> u8 {
            deps.down(2).await
        }
    }
    assert_eq!(Impl::new(App).start().await, 3);
}

#[entrait(Floor, no_deps)]
fn floor() -> u8 {
    1
}

#[test]
fn a_generic_function_calls_itself() {
    #[entrait(Length)]
    fn length<V>(deps: &impl Length<V>, items: &[V]) -> usize {
        items.split_first().map_or(0, |(_, rest)| 1 + deps.length(rest))
    }
    assert_eq!(Impl::new(App).length(&['a', 'b']), 2);
}

#[entrait(Even, cycle(Odd))]
mod even {
    pub fn is_even(deps: &impl super::Odd, n: u8) -> bool {
        n == 0 || deps.is_odd(n - 1)
    }
}
#[entrait(Odd)]
fn is_odd(deps: &impl Even, n: u8) -> bool {
    n != 0 && deps.is_even(n - 1)
}

#[test]
fn a_module_and_a_function_call_each_other() {
    assert_eq!((Impl::new(App).is_even(4), Impl::new(App).is_odd(4)), (true, false));
}

#[test]
fn a_dyn_adapter_calls_its_own_port() {
    #[entrait(WalkImpl, delegate_by = ref)]
    trait Walk {
        fn walk(&self, n: u8) -> u8;
    }
    struct Steps;
    #[entrait(ref)]
    impl WalkImpl for Steps {
        fn walk(deps: &impl Walk, n: u8) -> u8 {
            if n == 0 { 0 } else { 2 + deps.walk(n - 1) }
        }
    }
    impl AsRef<dyn WalkImpl<Self>> for App {
        fn as_ref(&self) -> &dyn WalkImpl<Self> {
            &Steps
        }
    }
    assert_eq!(Impl::new(App).walk(2), 4);
}

#[test]
fn a_static_adapter_calls_its_own_port() {
    #[entrait(ClimbImpl, delegate_by = DelegateClimb)]
    trait Climb {
        fn climb(&self, n: u8) -> u8;
    }
    struct Stairs;
    #[entrait]
    impl ClimbImpl for Stairs {
        fn climb(deps: &impl Climb, n: u8) -> u8 {
            if n == 0 { 0 } else { 2 + deps.climb(n - 1) }
        }
    }
    impl DelegateClimb<Self> for App {
        type Target = Stairs;
    }
    assert_eq!(Impl::new(App).climb(2), 4);
}
