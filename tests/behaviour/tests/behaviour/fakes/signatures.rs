//! Fakes of every kind of method.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use entrait::overrides::fake;
use entrait::*;

use crate::support::sendable;

struct Text(String);

fn text(it: &str) -> Arc<Text> {
    Arc::new(Text(it.to_owned()))
}

#[entrait(port)]
trait Words {
    fn first(&self) -> &str;
    #[allow(mismatched_lifetime_syntaxes)]
    fn hidden(&self, skipped: &str) -> Cow<str>;
    async fn joined(&self, one: &str, other: &mut String) -> &str;
    async fn chosen<'a>(&self, it: &'a str) -> &'a str;
    async fn shared(&self, it: Rc<usize>) -> usize;
    fn spelt_out(&self) -> impl Future<Output = usize> + Send;
    fn generic(&self, it: impl Into<String>) -> String;

    fn length(&self) -> usize {
        self.first().len()
    }
}

impl Words for Text {
    fn first(&self) -> &str {
        &self.0
    }

    fn hidden(&self, skipped: &str) -> Cow<'_, str> {
        Cow::Borrowed(&self.0[skipped.len()..])
    }

    async fn joined(&self, one: &str, other: &mut String) -> &str {
        other.push_str(one);
        &self.0
    }

    async fn chosen<'a>(&self, it: &'a str) -> &'a str {
        &it[..self.0.len()]
    }

    fn shared(&self, it: Rc<usize>) -> impl Future<Output = usize> + Send {
        std::future::ready(*it + self.0.len())
    }

    async fn spelt_out(&self) -> usize {
        self.0.len()
    }

    fn generic(&self, it: impl Into<String>) -> String {
        it.into()
    }
}

#[entrait(port)]
trait Store<E> {
    async fn put(&self, key: &str, value: &E) -> String;
    fn name(&self) -> &str;
}

impl<E: ToString + Sync> Store<E> for Text {
    async fn put(&self, key: &str, value: &E) -> String {
        format!("{}: {key}={}", self.0, value.to_string())
    }

    fn name(&self) -> &str {
        &self.0
    }
}

struct Bytes;

impl Store<u8> for Bytes {
    async fn put(&self, _: &str, value: &u8) -> String {
        value.to_string()
    }

    fn name(&self) -> &'static str {
        "bytes"
    }
}

#[entrait_blueprint(app(App, derive(Clone)))]
mod wiring {
    use super::*;

    #[singleton(provides(Words, Store<u8>, Store<char>))]
    fn real() -> Arc<Text> {
        text("real")
    }
}

#[tokio::test]
async fn results_borrow_from_the_fake_or_an_argument() {
    let app = App::with(fake(Words, text("ab"))).build().clone();
    let scope = Scope::enter(&app, ());
    let mut other = "a".to_owned();
    assert_eq!((scope.first(), &*scope.hidden("a")), ("ab", "b"));
    assert_eq!(sendable(scope.joined("b", &mut other)).await, "ab");
    assert_eq!(sendable(scope.chosen(&other.repeat(2))).await, "ab");
}

#[tokio::test]
async fn an_argument_need_not_be_send() {
    let app = App::with(fake(Words, text("ab"))).build();
    assert_eq!(sendable(app.shared(Rc::new(1))).await, 3);
    assert_eq!(sendable(app.spelt_out()).await, 2);
}

#[test]
fn a_default_method_is_the_fakes() {
    assert_eq!(App::with(fake(Words, text("ab"))).build().length(), 2);
}

#[test]
#[should_panic = "Words::generic cannot be called on a fake"]
fn a_generic_method_does_not_reach_the_real_adapter() {
    App::with(fake(Words, text("ab"))).build().generic("a");
}

#[tokio::test]
async fn a_generic_port_is_faked_for_the_fakes_arguments() {
    let app = App::with(fake(Store, Arc::new(Bytes))).build();
    assert_eq!(sendable(app.put("a", &7_u8)).await, "7");
    assert_eq!(app.put("a", &'x').await, "real: a=x");
    assert_eq!((Store::<u8>::name(&app), Store::<char>::name(&app)), ("bytes", "real"));
}

#[cfg(all(feature = "async-trait", feature = "erase"))]
mod other_options {
    use super::*;

    #[entrait(port, async_trait)]
    trait Boxed {
        async fn boxed(&self, suffix: &str) -> String;
    }

    #[entrait(port, erase)]
    trait Erased {
        async fn erased(&self) -> String;
    }

    #[entrait(Through, erase)]
    async fn through(deps: &impl Erased) -> String {
        deps.erased().await
    }

    #[async_trait::async_trait]
    impl Boxed for Text {
        async fn boxed(&self, suffix: &str) -> String {
            self.0.clone() + suffix
        }
    }

    impl Erased for Text {
        async fn erased(&self) -> String {
            self.0.clone()
        }
    }

    #[entrait_blueprint(app(Other))]
    mod other {
        use super::*;

        #[singleton(provides(Boxed, Erased))]
        fn real() -> Text {
            Text("real".to_owned())
        }
    }

    #[tokio::test]
    async fn a_port_may_be_boxed_or_erased() {
        let app = Other::with(fake(Boxed, text("a"))).with(fake(Erased, text("b"))).build();
        assert_eq!(sendable(app.boxed("!")).await, "a!");
        assert_eq!(sendable(app.through()).await, "b");
    }
}
