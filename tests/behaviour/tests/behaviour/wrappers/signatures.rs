//! Wrappers of every kind of port.

use std::fmt::{Debug, Display};
use std::rc::Rc;

use entrait::*;

use super::Scribe;
use crate::support::{Log, sendable};

mod generic {
    use super::*;

    #[entrait(port)]
    trait Repo<E> {
        async fn load(&self, id: u8) -> Option<E>;
        fn show<D: Display>(&self, it: D, more: impl Into<String>) -> String;
    }

    struct Memory;

    impl<E: From<u8>> Repo<E> for Memory {
        async fn load(&self, id: u8) -> Option<E> {
            Some(id.into())
        }

        fn show<D: Display>(&self, it: D, more: impl Into<String>) -> String {
            format!("{it}{}", more.into())
        }
    }

    struct Next;

    #[entrait]
    impl<E> WrapRepo<E> for Next {
        async fn load(&self, deps: &impl Repo<E>, id: u8) -> Option<E> {
            deps.load(id + 1).await
        }

        fn show<D: Display>(deps: &impl Repo<E>, it: D, more: impl Into<String>) -> String {
            deps.show(it, more) + "!"
        }
    }

    struct Double;

    #[entrait]
    impl WrapRepo<u32> for Double {
        async fn load(deps: &(impl Repo<u32> + Repo<u16>), id: u8) -> Option<u32> {
            let other = Repo::<u16>::load(deps, id).await?;
            Some(Repo::<u32>::load(deps, id).await? * 2 + u32::from(other) * 100)
        }
    }

    #[entrait_app]
    struct App {
        #[entrait(wraps(Repo<u32>))]
        double: Double,
        #[entrait(wraps(Repo))]
        next: Next,
        #[entrait(provides(Repo<u16>, Repo<u32>))]
        memory: Memory,
    }

    #[tokio::test]
    async fn one_wraps_all_arguments_and_another_one() {
        let app = Impl::new(App { double: Double, next: Next, memory: Memory });
        assert_eq!(sendable(Repo::<u16>::load(&app, 1)).await, Some(2));
        assert_eq!(sendable(Repo::<u32>::load(&app, 1)).await, Some(204));
        assert_eq!(Repo::<u16>::show(&app, 1, "a"), "1a!");
    }
}

mod associated {
    use super::*;

    #[entrait(port)]
    trait Store: Debug + Send + Sync {
        type Row: Clone + Send;
        type Error: Debug;
        const LIMIT: u8;

        async fn first(&self) -> Result<Self::Row, Self::Error>;
        fn all(&self) -> Vec<Self::Row>;
        fn describe(&self, row: &Self::Row) -> String;
        fn kind() -> &'static str;
    }

    #[derive(Debug)]
    struct Rows;

    impl Store for Rows {
        type Row = u8;
        type Error = ();
        const LIMIT: u8 = 9;

        async fn first(&self) -> Result<u8, ()> {
            Ok(1)
        }

        fn all(&self) -> Vec<u8> {
            vec![1, 2]
        }

        fn describe(&self, row: &u8) -> String {
            row.to_string()
        }

        fn kind() -> &'static str {
            "rows"
        }
    }

    #[derive(Debug)]
    struct Any;

    #[entrait]
    impl WrapStore for Any {
        async fn first<D: Store>(deps: &D) -> Result<D::Row, D::Error> {
            deps.first().await
        }

        fn all<D: Store>(deps: &D) -> Vec<D::Row> {
            deps.all().into_iter().rev().collect()
        }
    }

    #[derive(Debug)]
    struct Bytes;

    #[entrait]
    impl WrapStore for Bytes {
        fn describe(deps: &impl Store<Row = u8>, row: &u8) -> String {
            deps.describe(&(row + 1))
        }
    }

    #[entrait_app]
    #[derive(Debug)]
    struct App(
        #[entrait(wraps(Store))] Any,
        #[entrait(wraps(Store))] Bytes,
        #[entrait(provides(Store))] Rows,
    );

    #[tokio::test]
    async fn the_types_and_constants_are_the_adapters() {
        let app = Impl::new(App(Any, Bytes, Rows));
        assert_eq!(sendable(app.first()).await, Ok(1));
        assert_eq!((app.all(), app.describe(&1)), (vec![2, 1], "2".to_owned()));
        assert_eq!((<Impl<App> as Store>::LIMIT, <Impl<App> as Store>::kind()), (9, "rows"));
    }
}

mod defaults {
    use super::*;

    #[entrait(port)]
    trait Base {
        fn base(&self) -> u8;
    }

    #[entrait(port)]
    trait Count: Base {
        async fn one(&self) -> u8;

        async fn two(&self) -> u8 {
            self.one().await + self.one().await
        }

        fn more(&self) -> u8 {
            self.base() + 1
        }
    }

    struct Fixed;

    impl Base for Fixed {
        fn base(&self) -> u8 {
            5
        }
    }

    #[entrait]
    impl CountImpl for Fixed {
        async fn one(_: &impl Sized) -> u8 {
            1
        }
    }

    struct Tenfold;

    #[entrait]
    impl WrapCount for Tenfold {
        async fn one(deps: &impl Count) -> u8 {
            deps.one().await * 10
        }

        fn more(deps: &impl Count) -> u8 {
            deps.more() * 10
        }
    }

    #[entrait_app(select(Count = Fixed))]
    struct App(#[entrait(wraps(Count))] Tenfold, #[entrait(provides(Base))] Fixed);

    #[tokio::test]
    async fn a_default_body_calls_the_wrapped_methods() {
        let app = Impl::new(App(Tenfold, Fixed));
        assert_eq!((sendable(app.two()).await, app.more()), (20, 60));
    }
}

mod borrowed {
    use super::*;

    #[entrait(port)]
    trait Names {
        fn first(&self) -> &str;
        async fn second(&self) -> &str;
        fn letters(&self) -> impl Iterator<Item = char>;
        async fn longer<'a>(&self, one: &'a str, other: &'a str) -> &'a str;
        async fn label(&self, text: &str) -> &str;
    }

    struct List(String);

    impl Names for List {
        fn first(&self) -> &str {
            &self.0
        }

        async fn second(&self) -> &str {
            &self.0[1..]
        }

        fn letters(&self) -> impl Iterator<Item = char> {
            self.0.chars()
        }

        async fn longer<'a>(&self, one: &'a str, _: &'a str) -> &'a str {
            one
        }

        async fn label(&self, _: &str) -> &str {
            ""
        }
    }

    struct Alias(String);

    #[entrait]
    impl WrapNames for Alias {
        fn first(&self) -> &str {
            &self.0
        }

        async fn longer<'a>(deps: &impl Names, one: &'a str, other: &'a str) -> &'a str {
            deps.longer(other, one).await
        }

        async fn label(&self, deps: &impl Names, text: &str) -> &str {
            &self.0[deps.label(text).await.len()..]
        }
    }

    #[entrait_app]
    struct App(#[entrait(wraps(Names))] Alias, #[entrait(provides(Names))] List);

    #[tokio::test]
    async fn a_result_borrows_from_the_adapter_the_wrapper_or_an_argument() {
        let app = Impl::new(App(Alias("al".to_owned()), List("ann".to_owned())));
        assert_eq!((app.first(), app.second().await), ("al", "nn"));
        assert_eq!(app.letters().count(), 3);
        assert_eq!((app.longer("a", "b").await, app.label("").await), ("b", "al"));
    }
}

mod local {
    use super::*;

    #[entrait(port, ?Send)]
    trait Shared {
        async fn get(&self, it: Rc<u8>) -> Rc<u8>;
    }

    struct Same(Rc<()>);

    impl Shared for Same {
        async fn get(&self, it: Rc<u8>) -> Rc<u8> {
            it
        }
    }

    #[entrait(?Send)]
    impl WrapShared for Same {
        async fn get(&self, deps: &impl Shared, it: Rc<u8>) -> Rc<u8> {
            let count = u8::try_from(Rc::strong_count(&self.0)).unwrap();
            deps.get(Rc::new(*it + count)).await
        }
    }

    #[entrait_app]
    struct App(#[entrait(wraps(Shared), provides(Shared))] Same);

    #[tokio::test]
    async fn nothing_needs_to_be_send() {
        assert_eq!(*Impl::new(App(Same(Rc::new(())))).get(Rc::new(1)).await, 2);
    }
}

#[cfg(feature = "async-trait")]
mod boxed {
    use super::*;

    #[entrait(port, async_trait)]
    trait Mail<E: Send + Sync> {
        async fn send(&self, text: &str, each: &(dyn Fn(&str) + Sync)) -> Result<usize, E>;
        async fn sender(&self) -> &str;

        async fn twice(&self, text: &str) -> usize {
            self.sender().await.len() + text.len() * 2
        }
    }

    struct Smtp;

    #[async_trait::async_trait]
    impl Mail<()> for Smtp {
        async fn send(
            &self,
            text: &str,
            each: &(dyn for<'a> Fn(&'a str) + Sync),
        ) -> Result<usize, ()> {
            each(text);
            Ok(text.len())
        }

        async fn sender(&self) -> &str {
            "me"
        }
    }

    struct Signed;

    #[entrait]
    impl WrapMail<()> for Signed {
        async fn send(
            deps: &impl Mail<()>,
            text: &str,
            each: &(dyn Fn(&str) + Sync),
        ) -> Result<usize, ()> {
            deps.send(&format!("{text}, bye"), each).await
        }
    }

    #[entrait_app]
    struct App(
        #[entrait(observes(Mail))] Scribe,
        #[entrait(wraps(Mail))] Signed,
        #[entrait(provides(Mail<()>))] Box<dyn Mail<()> + Send + Sync>,
    );

    #[tokio::test]
    async fn the_wrapper_need_not_know_of_the_boxes() {
        let log = Log::default();
        let app = Impl::new(App(Scribe(log.clone()), Signed, Box::new(Smtp)));
        assert_eq!(sendable(app.send("hi", &|text| log.push(text))).await, Ok(7));
        assert_eq!(log.take(), ["s Mail.send", "hi, bye", "s Ok"]);
        assert_eq!((app.sender().await, app.twice("a").await), ("me", 4));
    }
}

#[cfg(all(feature = "erase", not(feature = "use-async-trait")))]
mod erased {
    use super::*;

    #[entrait(port, erase)]
    trait Rate {
        async fn rate(&self) -> u8;
    }

    #[entrait(Price, erase)]
    async fn price(deps: &impl Rate) -> u8 {
        deps.rate().await * 3
    }

    struct Fixed;

    impl Rate for Fixed {
        async fn rate(&self) -> u8 {
            1
        }
    }

    struct Higher;

    #[entrait]
    impl WrapRate for Higher {
        async fn rate(deps: &impl Price) -> u8 {
            deps.price().await + 1
        }
    }

    #[entrait_app]
    struct App(
        #[entrait(observes(Rate))] Scribe,
        #[entrait(wraps(Rate))] Higher,
        #[entrait(provides(Rate))] Fixed,
    );

    #[tokio::test]
    async fn erased_deps_have_the_wrappers() {
        let log = Log::default();
        assert_eq!(sendable(Impl::new(App(Scribe(log.clone()), Higher, Fixed)).price()).await, 12);
        assert_eq!(log.take(), ["s Rate.rate", "s Ok"]);
    }
}
