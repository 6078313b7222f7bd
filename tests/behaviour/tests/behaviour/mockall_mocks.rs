//! The option `mockall`.

use entrait::*;
use mockall::predicate::eq;

#[entrait(Price, mockall)]
fn price<D>(_: &D, item: u32) -> u32 {
    item * 10
}

#[entrait(Tax, mockall)]
mod tax {
    pub fn rate<D>(_: &D) -> u32 {
        25
    }
}

#[entrait(mockall)]
trait Clock {
    fn now(&self) -> u32;
}

#[entrait(RepoImpl, delegate_by = DelegateRepo, mockall)]
trait Repo {
    fn load(&self, key: &str) -> u32;
}

#[entrait(Fetch, mockall, associated_future)]
async fn fetch<D>(_: &D, item: u32) -> u32 {
    item
}

#[entrait(Upload, mockall)]
#[async_trait::async_trait]
async fn upload<D>(_: &D, item: u32) -> u32 {
    item
}

#[entrait(Total)]
fn total(deps: &impl Price, items: &[u32]) -> u32 {
    items.iter().map(|item| deps.price(*item)).sum()
}

#[test]
fn a_function_is_mocked_and_the_app_is_not() {
    let mut deps = MockPrice::new();
    deps.expect_price().with(eq(3)).times(2).return_const(1u32);
    assert_eq!(total(&deps, &[3, 3]), 2);
    assert_eq!(Impl::new(()).total(&[3, 3]), 60);
}

#[test]
fn a_module_has_its_mock_inside() {
    let mut deps = tax::MockTax::new();
    deps.expect_rate().return_const(0u32);
    assert_eq!((deps.rate(), Impl::new(()).rate()), (0, 25));
}

#[test]
fn a_mocked_leaf_can_be_an_apps_state() {
    let mut clock = MockClock::new();
    clock.expect_now().return_const(5u32);
    assert_eq!(Clock::now(&Impl::new(clock)), 5);
}

#[test]
fn a_port_is_mocked() {
    let mut repo = MockRepo::new();
    repo.expect_load().returning(|key| key.len() as u32);
    assert_eq!(repo.load("key"), 3);
}

#[tokio::test]
async fn an_unboxed_async_mock_returns_a_future() {
    let mut deps = MockFetch::new();
    deps.expect_fetch().returning(|item| Box::pin(async move { item + 1 }));
    assert_eq!((deps.fetch(1).await, Impl::new(()).fetch(1).await), (2, 1));
}

#[tokio::test]
async fn an_async_trait_mock_returns_the_output() {
    let mut deps = MockUpload::new();
    deps.expect_upload().returning(|item| item + 1);
    assert_eq!((deps.upload(1).await, Impl::new(()).upload(1).await), (2, 1));
}

#[test]
#[deny(warnings)]
fn attributes_of_a_declaration_do_not_trouble_the_mock() {
    #[entrait(Token, mockall)]
    #[must_use]
    #[deprecated = "use a ticket"]
    fn token<D>(_: &D) -> u8 {
        1
    }

    let mut deps = MockToken::new();
    #[expect(deprecated)]
    {
        deps.expect_token().return_const(2u8);
        assert_eq!((deps.token(), Impl::new(()).token()), (2, 1));
    }
}

#[tokio::test]
async fn an_async_result_that_borrows_is_set_as_under_automock() {
    #[entrait(mockall, associated_future)]
    trait Named {
        #[entrait(mock_as = u8)]
        type Id;

        async fn name(&self) -> &str;
        async fn age(&self) -> u8;
        fn id(&self) -> Self::Id;
    }

    let mut mock = MockNamed::new();
    mock.expect_name().return_const("kiosk".to_owned());
    mock.expect_age().returning(|| Box::pin(async { 3 }));
    mock.expect_id().return_const(7);
    assert_eq!((mock.name().await, mock.age().await, mock.id()), ("kiosk", 3, 7));
}

#[test]
fn references_inside_arguments_and_listed_captures() {
    #[entrait(Longest, mockall)]
    fn longest<D>(_: &D, words: &[&str], limit: Option<&usize>) -> usize {
        words.iter().map(|it| it.len()).chain(limit.copied()).max().unwrap_or_default()
    }

    #[entrait(Upto, mockall)]
    fn upto<D>(_: &D, end: u8) -> impl Iterator<Item = u8> + use<D> {
        0..end
    }

    let mut lengths = MockLongest::new();
    let mut numbers = MockUpto::new();
    lengths.expect_longest().returning(|words, limit| words.len() + limit.unwrap());
    numbers.expect_upto().returning(|end| Box::new(1..end));
    assert_eq!((lengths.longest(&["a"], Some(&2)), numbers.upto(3).count()), (3, 2));
    assert_eq!((Impl::new(()).longest(&["abc"], None), Impl::new(()).upto(3).count()), (3, 3));
}
