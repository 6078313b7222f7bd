//! What a port may declare and still be provided by a value.

use std::fmt::Display;

use entrait::*;

use crate::support::{implements, sendable};

#[entrait(port, associated_future)]
trait Rich: Send {
    type Id: Copy + Send;
    type Rows<'a>: Iterator<Item = &'a u8>
    where
        Self: 'a;
    const LIMIT: u8;

    fn make() -> Self::Id;
    fn rows(&self) -> Self::Rows<'_>;
    fn push(&mut self, row: u8);
    fn show<V: Display>(&self, value: V, _: &str) -> impl Display;
    async fn find<'a>(&'a self, id: Self::Id, _: &str) -> Option<&'a u8>;
    async fn count(&self) -> usize {
        0
    }
    fn into_app(self) -> Self
    where
        Self: Sized,
    {
        self
    }
}

struct Table(Vec<u8>);

impl Rich for Table {
    type Id = usize;
    type Rows<'a> = std::slice::Iter<'a, u8>;
    const LIMIT: u8 = 9;

    fn make() -> usize {
        1
    }
    fn rows(&self) -> Self::Rows<'_> {
        self.0.iter()
    }
    fn push(&mut self, row: u8) {
        self.0.push(row);
    }
    fn show<V: Display>(&self, value: V, _: &str) -> impl Display {
        format!("{value}/{}", self.0.len())
    }
    async fn find<'a>(&'a self, id: usize, _: &str) -> Option<&'a u8> {
        self.0.get(id)
    }
    async fn count(&self) -> usize {
        self.0.len()
    }
}

async fn exercise<D: Rich + Sync>(mut deps: D) {
    deps.push(7);
    let deps = deps.into_app();
    assert_eq!((D::LIMIT, deps.rows().sum::<u8>()), (9, 12));
    assert_eq!(deps.show('a', "").to_string(), "a/2");
    assert_eq!((sendable(deps.find(D::make(), "")).await, deps.count().await), (Some(&7), 2));
}

#[tokio::test]
async fn every_kind_of_item_reaches_the_value() {
    #[entrait_app]
    struct ByType(#[entrait(provides(Rich))] Box<Table>);

    #[entrait_app]
    struct ByPlace<R>(#[entrait(provides(Rich))] R, u8);

    exercise(Impl::new(ByType(Box::new(Table(vec![5]))))).await;
    exercise(Impl::new(ByPlace(Table(vec![5]), 0))).await;
}

#[test]
fn a_shared_value_cannot_fill_a_port_that_changes_it() {
    #[entrait_app]
    struct Shared(#[entrait(provides(Rich))] std::sync::Arc<Table>);

    assert!(!implements!(Impl<Shared>: Rich));
}

#[entrait(port)]
trait Store<V> {
    fn stored(&self) -> V;
}

struct Kept<V>(V);

impl<V: Clone> Store<V> for Kept<V> {
    fn stored(&self) -> V {
        self.0.clone()
    }
}

#[test]
fn a_generic_port_has_a_value_for_each_argument() {
    #[entrait_app]
    struct App(
        #[entrait(provides(Store<u8>))] Kept<u8>,
        #[entrait(provides(Store<char>))] Kept<char>,
    );

    let app = Impl::new(App(Kept(1), Kept('a')));
    assert_eq!((Store::<u8>::stored(&app), Store::<char>::stored(&app)), (1, 'a'));
}

#[entrait(port)]
#[async_trait::async_trait]
trait Boxed {
    async fn name(&self, fallback: &str) -> &str;
    async fn length(&self) -> usize {
        self.name("").await.len()
    }
    fn label<V: Display>(&self, value: V) -> String
    where
        Self: Sized,
    {
        value.to_string()
    }
}

#[async_trait::async_trait]
impl Boxed for Kept<String> {
    async fn name(&self, _: &str) -> &str {
        &self.0
    }
    fn label<V: Display>(&self, _: V) -> String {
        "own".into()
    }
}

#[tokio::test]
async fn an_object_has_all_but_the_methods_that_need_a_size() {
    #[entrait_app]
    struct Object(#[entrait(provides(Boxed))] Box<dyn Boxed + Sync>);

    #[entrait_app]
    struct Any<B>(#[entrait(provides(Boxed))] B);

    let object = Impl::new(Object(Box::new(Kept("abc".to_owned()))));
    assert_eq!((object.name("").await, object.length().await), ("abc", 3));
    assert_eq!(
        (object.label(1), Impl::new(Any(Kept(String::new()))).label(1)),
        ("1".into(), "own".into())
    );
}

#[test]
fn a_port_that_no_value_can_fill_takes_other_adapters() {
    #[entrait(port)]
    trait Close {
        fn close(self) -> u8;
    }

    struct Closer;

    #[entrait]
    impl CloseImpl for Closer {
        fn close(_: impl Sized) -> u8 {
            2
        }
    }

    #[entrait_app(select(Close = Closer))]
    struct App;

    assert_eq!(Impl::new(App).close(), 2);
}
