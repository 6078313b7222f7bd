//! Every way to take `self` or deps.

use entrait::*;
use std::{fmt::Display, pin::Pin, rc::Rc, sync::Arc};

#[entrait]
trait Counter {
    fn count(&self) -> u8;
    fn bump(&mut self);
}
#[derive(Clone, Debug, PartialEq)]
struct App(u8);
impl Counter for App {
    fn count(&self) -> u8 {
        self.0
    }
    fn bump(&mut self) {
        self.0 += 1;
    }
}

#[tokio::test]
async fn a_module_mixes_shared_unique_and_owned_deps() {
    #[entrait(Tally)]
    mod tally {
        use super::Counter;
        pub fn peek<D>(deps: &D) -> u8
        where
            D: Counter + ?Sized,
        {
            deps.count()
        }
        pub fn peek_unsized(deps: &(impl Counter + ?Sized)) -> u8 {
            deps.count()
        }
        pub async fn step(deps: &mut impl Counter) {
            deps.bump();
        }
        pub async fn finish(mut deps: impl Counter) -> u8 {
            deps.bump();
            deps.count()
        }
    }
    let mut app = Impl::new(App(0));
    app.step().await;
    assert_eq!((app.peek(), app.peek_unsized()), (1, 1));
    assert_eq!(app.finish().await, 2);
}

#[tokio::test]
async fn a_module_mentions_its_deps_again_under_any_name() {
    #[entrait(Compare)]
    mod compare {
        use super::Counter;
        pub fn larger<'a, A: Counter>(deps: &'a A, other: &'a A) -> &'a A {
            if deps.count() > other.count() { deps } else { other }
        }
        #[allow(clippy::multiple_bound_locations)]
        pub async fn copies<B: Counter>(deps: &B) -> Vec<B>
        where
            B: Clone,
        {
            vec![deps.clone(); deps.count().into()]
        }
        pub fn visit<C, R>(deps: &C, visitor: impl FnOnce(&C) -> R) -> R {
            visitor(deps)
        }
        pub fn convert<D: Clone, V: From<D>>(deps: &D) -> V {
            deps.clone().into()
        }
    }
    let one = Impl::new(App(1));
    let two = Impl::new(App(2));
    assert_eq!(one.larger(&two), &two);
    assert_eq!(two.copies().await.len(), 2);
    assert_eq!(two.visit(|app| app.count()), 2);
    assert_eq!(one.convert::<Option<_>>(), Some(one));
}

#[tokio::test]
async fn a_port_passes_every_pointer_on() {
    #[entrait(ReadImpl, delegate_by = DelegateRead)]
    trait Read {
        fn counted(self: Rc<Self>) -> u8;
        async fn shared(self: Arc<Self>) -> u8;
        async fn boxed(self: Box<Self>) -> u8;
        fn pinned(self: Pin<&mut Self>) -> u8;
        fn lent(self: &Arc<Self>) -> u8;
    }
    struct Direct;
    #[entrait]
    impl ReadImpl for Direct {
        fn counted(deps: Rc<impl Counter>) -> u8 {
            deps.count()
        }
        async fn shared(deps: Arc<impl Counter>) -> u8 {
            deps.count() + 1
        }
        async fn boxed(deps: Box<impl Counter>) -> u8 {
            deps.count() + 2
        }
        fn pinned(deps: Pin<&mut impl Counter>) -> u8 {
            Counter::count(&*deps) + 3
        }
        fn lent(deps: &Arc<impl Counter>) -> u8 {
            deps.count() + 4
        }
    }
    impl DelegateRead<Self> for App {
        type Target = Direct;
    }
    let app = || Impl::new(App(1));
    assert_eq!(Rc::new(app()).counted(), 1);
    assert_eq!(Arc::new(app()).shared().await, 2);
    assert_eq!(Box::new(app()).boxed().await, 3);
    assert_eq!(Pin::new(&mut app()).pinned(), 4);
    assert_eq!(Arc::new(app()).lent(), 5);
}

#[tokio::test]
async fn a_default_body_may_change_an_owned_receiver() {
    #[entrait(DrainImpl, delegate_by = DelegateDrain)]
    trait Drain: Sized {
        fn take_one(&mut self) -> u8;
        fn last(mut self) -> u8 {
            self.take_one()
        }
        async fn second(mut self) -> u8 {
            self.take_one();
            self.take_one()
        }
    }
    struct Bumping;
    #[entrait]
    impl DrainImpl for Bumping {
        fn take_one(deps: &mut impl Counter) -> u8 {
            deps.bump();
            deps.count()
        }
    }
    impl DelegateDrain<Self> for App {
        type Target = Bumping;
    }
    assert_eq!(Drain::last(Impl::new(App(0))), 1);
    assert_eq!(Impl::new(App(0)).second().await, 2);
}

#[test]
fn a_leaf_method_may_ask_more_of_self() {
    #[entrait(mock_api = LabelMock)]
    trait Label {
        fn label(&self) -> String
        where
            Self: Display;
        fn quoted(&self) -> String
        where
            Self: Display,
        {
            format!("'{self}'")
        }
    }
    struct Named;
    impl Display for Named {
        fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
            f.write_str("named")
        }
    }
    impl Label for Named {
        fn label(&self) -> String {
            self.to_string()
        }
    }
    assert_eq!((Named.label(), Named.quoted()), ("named".into(), "'named'".into()));
}

#[test]
fn concrete_deps_may_be_unsized() {
    #[entrait(Initial)]
    fn initial(text: &str) -> &str {
        &text[..1]
    }
    #[entrait(Total)]
    fn total<N: Copy + std::iter::Sum>(numbers: &[N]) -> N {
        numbers.iter().copied().sum()
    }
    #[entrait(Doubled)]
    fn doubled(counter: &dyn Counter) -> u8 {
        counter.count() * 2
    }
    assert_eq!(("abc".initial(), [1, 2].total(), (&App(2) as &dyn Counter).doubled()), ("a", 3, 4));
}

#[test]
fn a_leaf_forwards_a_method_that_asks_more_of_self() {
    #[entrait(mock_api = DescribeMock)]
    trait Describe {
        fn describe(&self) -> String
        where
            Self: std::fmt::Debug;
    }
    impl Describe for App {
        fn describe(&self) -> String {
            format!("{self:?}")
        }
    }
    assert_eq!(Impl::new(App(1)).describe(), "App(1)");
}
