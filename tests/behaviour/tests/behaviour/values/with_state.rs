//! Adapters whose functions take `&self`, and deps after it.

use std::fmt::Display;

use entrait::*;

use crate::support::sendable;

#[entrait(port, associated_future)]
trait Rates {
    async fn rate(&self) -> u8;
    fn source<'a>(&'a self, fallback: &str) -> &'a str;
    fn note(&mut self, text: impl Display);
}

struct Fixed(u8);

impl Rates for Fixed {
    async fn rate(&self) -> u8 {
        self.0
    }
    fn source(&self, _: &str) -> &str {
        "fixed"
    }
    fn note(&mut self, _: impl Display) {}
}

struct Markup(u8);

struct Marked<R> {
    inner: R,
    notes: String,
}

#[entrait(associated_future)]
impl<R: Rates> RatesImpl for Marked<R> {
    async fn rate(&self, deps: &impl ParamRef<Markup>) -> u8 {
        self.inner.rate().await + deps.param_ref().0
    }
    fn source<'a>(&'a self, _deps: &impl Sized, fallback: &str) -> &'a str {
        if self.notes.is_empty() { self.inner.source(fallback) } else { &self.notes }
    }
    fn note(&mut self, text: impl Display) {
        self.notes = text.to_string();
    }
}

#[tokio::test]
async fn a_decorator_has_its_state_and_the_app() {
    #[entrait_app]
    struct App(#[entrait(provides(Rates))] Marked<Fixed>, Markup);

    let mut app = Impl::new(App(Marked { inner: Fixed(1), notes: String::new() }, Markup(2)));
    assert_eq!((sendable(app.rate()).await, app.source("")), (3, "fixed"));
    app.note(7);
    assert_eq!(app.source(""), "7");
}

#[test]
fn the_long_form_finds_the_value_in_a_scope() {
    #[entrait(PriceImpl, delegate_by = PickPrice)]
    trait Price {
        fn price(&self) -> u8;
    }

    #[entrait(Pricing)]
    impl PriceImpl for Fixed {
        fn price(&self, deps: &impl ParamRef<Markup>) -> u8 {
            self.0 + deps.param_ref().0
        }
    }

    #[entrait_app(select(PickPrice = Fixed))]
    struct App(Markup);

    #[entrait_context(parent = App)]
    struct Request(Fixed);

    let app = Impl::new(App(Markup(1)));
    assert_eq!(Scope::enter(&app, Request::new()).param_set(Fixed(4)).price(), 5);
}

#[tokio::test]
async fn a_dyn_adapter_reads_its_own_fields() {
    #[entrait(TitleImpl, delegate_by = ref)]
    #[async_trait::async_trait]
    trait Title {
        async fn title(&self) -> String;
        fn own(&self) -> &str;
    }

    struct Titled<V>(V, String);

    #[entrait(ref)]
    #[async_trait::async_trait]
    impl<V: Display + Sync> TitleImpl for Titled<V> {
        async fn title(&self, deps: &impl ParamRef<Markup>) -> String {
            format!("{}{}", self.0, deps.param_ref().0)
        }
        fn own(&self) -> &str {
            &self.1
        }
    }

    #[entrait_app]
    struct App(#[entrait(ref = dyn TitleImpl<App> + Sync)] Titled<char>, Markup);

    let app = Impl::new(App(Titled('a', "own".into()), Markup(1)));
    assert_eq!((app.title().await.as_str(), app.own()), ("a1", "own"));
}
