//! A choice of adapter at run time.

use entrait::*;

use crate::support::{implements, sendable};

#[entrait(port, associated_future)]
trait Feed {
    type Id;

    fn id(&self) -> Self::Id;
    fn advance(&mut self);
    fn items(&self) -> impl DoubleEndedIterator<Item = u8> + Clone + Send;
    fn soon(&self) -> impl Future<Output = u8> + Send;
    async fn page(&self, from: u8) -> Result<Option<impl Iterator<Item = u8>>, ()>;
}

struct Range(u8);
struct List(Vec<u8>);

impl Feed for Range {
    type Id = char;

    fn id(&self) -> char {
        'r'
    }
    fn advance(&mut self) {
        self.0 += 1;
    }
    fn items(&self) -> impl DoubleEndedIterator<Item = u8> + Clone + Send {
        0..self.0
    }
    async fn soon(&self) -> u8 {
        self.0
    }
    async fn page(&self, from: u8) -> Result<Option<impl Iterator<Item = u8>>, ()> {
        Ok(Some(from..self.0))
    }
}

impl Feed for List {
    type Id = char;

    fn id(&self) -> char {
        'l'
    }
    fn advance(&mut self) {
        self.0.push(9);
    }
    fn items(&self) -> impl DoubleEndedIterator<Item = u8> + Clone + Send {
        self.0.iter().copied()
    }
    fn soon(&self) -> impl Future<Output = u8> + Send {
        std::future::ready(0)
    }
    async fn page(&self, from: u8) -> Result<Option<impl Iterator<Item = u8>>, ()> {
        Ok(Some(self.0.iter().copied().skip(from.into())))
    }
}

#[entrait_app]
struct App(#[entrait(provides(Feed))] OneOf<Range, OneOf<List, Range>>);

#[tokio::test]
async fn each_call_goes_to_the_chosen_side() {
    let choices = [
        (OneOf::First(Range(2)), ('r', vec![2, 1, 0], 3, vec![1, 2])),
        (OneOf::Second(OneOf::First(List(vec![5]))), ('l', vec![9, 5], 0, vec![9])),
        (OneOf::Second(OneOf::Second(Range(0))), ('r', vec![0], 1, vec![])),
    ];
    for (choice, expected) in choices {
        let mut app = Impl::new(App(choice));
        app.advance();
        let page = sendable(app.page(1)).await.unwrap().unwrap().collect();
        assert_eq!(
            (app.id(), app.items().rev().collect(), sendable(app.soon()).await, page),
            expected
        );
    }
}

#[test]
fn the_sides_must_agree_on_their_types() {
    #[entrait(port)]
    trait Ids {
        type Id;
    }
    impl Ids for Range {
        type Id = u8;
    }
    impl Ids for List {
        type Id = char;
    }
    assert!(
        implements!(OneOf<Range, Range>: Ids<Id = u8>) && !implements!(OneOf<Range, List>: Ids)
    );
}

#[test]
fn another_opaque_result_leaves_only_the_choice_out() {
    #[entrait(port)]
    trait Named {
        fn name(&self) -> impl ToString;
    }
    impl Named for Range {
        fn name(&self) -> impl ToString {
            self.0
        }
    }
    #[entrait_app]
    struct Single(#[entrait(provides(Named))] Range);

    assert_eq!(Impl::new(Single(Range(4))).name().to_string(), "4");
    assert!(!implements!(OneOf<Range, Range>: Named));
}
