//! The attribute on a function: generic deps, a concrete leaf, and no deps.

use entrait::*;

use crate::support::implements;

#[derive(Clone)]
struct Config {
    name: String,
    visits: u32,
}

fn app() -> Impl<Config> {
    Impl::new(Config { name: "shop".into(), visits: 0 })
}

#[entrait(Name)]
fn name(config: &Config) -> &str {
    &config.name
}

#[entrait(Visit)]
fn visit(config: &mut Config) -> u32 {
    config.visits += 1;
    config.visits
}

#[entrait(Join, no_deps)]
fn join(left: &str, right: &str) -> String {
    format!("{left} {right}")
}

#[entrait(Greet)]
fn greet(deps: &(impl Name + Join), greeting: &str) -> String {
    deps.join(greeting, deps.name())
}

#[entrait(Shout)]
fn shout<D: Greet>(deps: &D) -> String {
    deps.greet("hello").to_uppercase()
}

#[entrait(Banner)]
fn banner<D>(deps: &D) -> String
where
    D: Shout,
{
    format!("* {} *", deps.shout())
}

#[entrait(VisitTwice)]
fn visit_twice(deps: &mut impl Visit) -> u32 {
    deps.visit();
    deps.visit()
}

#[entrait(Close)]
fn close(deps: impl Name) -> String {
    format!("{} is closed", deps.name())
}

#[test]
fn calls_go_through_every_layer_however_the_bounds_are_spelt() {
    assert_eq!(app().banner(), "* HELLO SHOP *");
}

#[test]
fn the_function_stays_callable() {
    assert_eq!(greet(&app(), "hi"), "hi shop");
    assert_eq!(join("a", "b"), "a b");
}

#[test]
fn deps_may_be_mutable() {
    let mut app = app();
    assert_eq!(app.visit_twice(), 2);
    assert_eq!(app.visits, 2);
}

#[test]
fn deps_may_be_taken_by_value() {
    assert_eq!(app().close(), "shop is closed");
}

#[test]
fn without_deps_every_parameter_is_an_argument() {
    assert_eq!(Impl::new(()).join("a", "b"), "a b");
}

#[test]
fn a_leaf_is_implemented_for_its_concrete_type() {
    assert_eq!(Name::name(&app().into_inner()), "shop");
}

#[test]
fn another_app_may_implement_a_leaf_by_hand() {
    struct Kiosk;
    impl Name for Kiosk {
        fn name(&self) -> &str {
            "kiosk"
        }
    }
    assert_eq!(Impl::new(Kiosk).shout(), "HELLO KIOSK");
}

#[test]
fn a_fake_may_implement_any_generated_trait() {
    struct Fake;
    impl Greet for Fake {
        fn greet(&self, greeting: &str) -> String {
            format!("{greeting} fake")
        }
    }
    assert_eq!(shout(&Fake), "HELLO FAKE");
    assert!(!implements!(Fake: Shout));
}

#[test]
fn only_a_wrapped_app_that_meets_the_bounds_has_the_trait() {
    assert!(implements!(Impl<Config>: Banner));
    assert!(!implements!(Impl<()>: Banner));
    assert!(!implements!(Config: Banner));
}
