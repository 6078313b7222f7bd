//! `mock_as`, and mocks of methods that return `impl Future`.

use std::rc::Rc;

use entrait::*;
use futures::stream::{self, Stream, StreamExt};
use unimock::*;

type Rows = stream::Iter<std::vec::IntoIter<u32>>;

#[entrait(port, associated_future, mock_api = HistoryMock)]
trait History {
    #[entrait(mock_as = u64)]
    type Id: ToString + Send;

    #[cfg_attr(test, entrait(mock_as = &'a str))]
    type Name<'a>: AsRef<str>;

    async fn find(&self, id: Self::Id) -> Option<Self::Id>;

    fn name<'a>(&self, text: &'a str) -> Self::Name<'a>;

    #[entrait(mock_as = Rows)]
    fn all(&self) -> impl Stream<Item = u32> + Send;

    #[entrait(mock_as = Rows)]
    async fn since(&self, day: u8) -> Result<impl Stream<Item = u32> + Send, String>;

    #[entrait(mock_as = Rows)]
    fn later(&self) -> impl Future<Output = impl Stream<Item = u32>> + Send;
}

#[entrait(Total)]
async fn total(deps: &impl History) -> u32 {
    deps.all().fold(0, |sum, row| async move { sum + row }).await
}

#[entrait(Evens, mock_as = Rows)]
fn evens(_: &impl Sized) -> impl Stream<Item = u32> {
    stream::iter([2, 4])
}

#[entrait(Numbers)]
mod numbers {
    use super::*;

    #[entrait(mock_as = Rows)]
    pub fn odds(_: &impl Sized) -> impl Stream<Item = u32> {
        stream::iter([1, 3])
    }
}

fn rows(rows: &[u32]) -> Rows {
    stream::iter(Vec::from(rows))
}

#[tokio::test]
async fn streams_are_mocked_wherever_they_are_in_the_result() {
    let mock = Unimock::new_partial((
        HistoryMock::all.next_call(matching!()).returns(rows(&[1, 2])),
        HistoryMock::since.next_call(matching!(3)).returns(Ok(rows(&[3]))),
        HistoryMock::later.next_call(matching!()).returns(rows(&[4])),
        evens::Fn.next_call(matching!()).returns(rows(&[6])),
        numbers::odds::Fn.next_call(matching!()).returns(rows(&[7])),
    ));
    assert_eq!(mock.total().await, 3);
    let rest = mock
        .since(3)
        .await
        .unwrap()
        .chain(mock.later().await)
        .chain(mock.evens())
        .chain(mock.odds());
    assert_eq!(rest.collect::<Vec<_>>().await, [3, 4, 6, 7]);
    let app = Impl::new(());
    assert_eq!(app.evens().chain(app.odds()).collect::<Vec<_>>().await, [2, 4, 1, 3]);
}

#[tokio::test]
async fn associated_types_are_mocked_also_behind_impl() {
    let app = Impl::new(Unimock::new((
        HistoryMock::find.next_call(matching!(4)).returns(Some(5_u64)),
        HistoryMock::name.next_call(matching!("ab")).answers(&|_, text| &text[1..]),
    )));
    assert_eq!((app.find(4).await, app.name("ab")), (Some(5), "b"));
}

#[cfg(feature = "overrides")]
#[test]
#[should_panic(expected = "History::all was called on a Stub")]
fn a_stub_has_the_trait_with_those_types() {
    let _: <Impl<Stub> as History>::Id = 1_u64;
    let _ = Impl::new(Stub).all();
}

#[entrait(mock_api = SaveMock)]
trait Save {
    fn save(&self, name: &str) -> impl Future<Output = usize> + Send;
    fn save_local(&self, name: Rc<str>) -> impl Future<Output = usize>;
    fn save_copy(&self, name: Rc<str>) -> impl Future<Output = usize> + Send;
}

#[test]
#[should_panic(expected = "Save::save")]
fn a_future_that_is_never_polled_is_no_call() {
    let mock = Unimock::new(SaveMock::save.next_call(matching!(_)).returns(1_usize));
    drop(mock.save("forgotten"));
}

#[test]
#[should_panic(expected = "Save::save_local")]
fn nor_is_one_that_is_not_send() {
    let mock = Unimock::new(SaveMock::save_local.next_call(matching!(_)).returns(1_usize));
    drop(mock.save_local("forgotten".into()));
}

#[tokio::test]
async fn calls_count_in_the_order_in_which_they_are_polled() {
    let mock = Unimock::new((
        // Its future cannot hold the argument, so this one counts at once.
        SaveMock::save_copy.next_call(matching!(_)).answers(&|_, name| name.len()),
        SaveMock::save.next_call(matching!("second")).returns(2_usize),
        SaveMock::save.next_call(matching!("first")).returns(1_usize),
    ));
    let first = mock.save("first");
    let second = mock.save("second");
    let copy = mock.save_copy("abc".into());
    assert_eq!((second.await, first.await, copy.await), (2, 1, 3));
}
