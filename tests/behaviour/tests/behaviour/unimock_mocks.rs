//! The mocks that the feature `unimock` adds: their names and their responses.

use entrait::*;
use unimock::*;

#[entrait(Price)]
fn price<D>(_: &D, item: u32) -> u32 {
    item * 10
}

#[entrait(Tax)]
mod tax {
    pub fn rate<D>(_: &D) -> u32 {
        25
    }
}

#[entrait(Discount, mock_api = DiscountMock)]
fn discount<D>(_: &D, code: &str) -> u32 {
    code.len() as u32
}

#[entrait(Shipping, mock_api = ShippingMock)]
mod shipping {
    pub fn fee<D>(_: &D) -> u32 {
        5
    }
}

#[entrait(mock_api = CatalogMock)]
trait Catalog {
    fn title(&self, item: u32) -> &str;
    fn note(&self, item: u32) -> Option<&str>;
    fn heading(&self, item: u32) -> String {
        self.title(item).to_uppercase()
    }
}

#[entrait]
trait Unnamed {
    fn unnamed(&self) -> u32;
}

#[entrait(Sum, no_deps)]
fn sum(left: u32, right: u32) -> u32 {
    left + right
}

#[entrait(Fetch)]
async fn fetch(deps: &impl Price, item: u32) -> u32 {
    deps.price(item)
}

#[entrait(Describe)]
fn describe<D, V: std::fmt::Debug + 'static>(_: &D, value: V) -> String {
    format!("{value:?}")
}

#[test]
fn default_names_follow_the_functions() {
    let deps = Unimock::new((
        price::Fn.each_call(matching!(1)).returns(7u32),
        tax::rate::Fn.each_call(matching!()).returns(8u32),
        sum::Fn.each_call(matching!(1, 2)).returns(9u32),
    ));
    assert_eq!((deps.price(1), deps.rate(), deps.sum(1, 2)), (7, 8, 9));
}

#[test]
fn mock_api_names_functions_and_modules() {
    let deps = Unimock::new((
        DiscountMock.next_call(matching!("SALE")).returns(50u32),
        shipping::ShippingMock::fee.next_call(matching!()).returns(0u32),
    ));
    assert_eq!((deps.discount("SALE"), deps.fee()), (50, 0));
}

#[test]
#[should_panic(expected = "Unnamed::unnamed")]
fn a_trait_without_mock_api_is_still_implemented() {
    Unimock::new(()).unnamed();
}

#[test]
fn an_answer_gets_the_mock_and_the_arguments() {
    let deps = Unimock::new((
        price::Fn.each_call(matching!(_)).answers(&|deps, item| item + deps.rate()),
        tax::rate::Fn.each_call(matching!()).returns(100u32),
    ));
    assert_eq!((deps.price(1), deps.price(2)), (101, 102));
}

#[test]
fn applies_unmocked_runs_the_function_for_some_calls() {
    let deps = Unimock::new(price::Fn.stub(|each| {
        each.call(matching!(1)).returns(0u32);
        each.call(matching!(_)).applies_unmocked();
    }));
    assert_eq!((deps.price(1), deps.price(2)), (0, 20));
}

#[test]
fn results_may_borrow_from_the_mock() {
    let deps = Unimock::new((
        CatalogMock::title.each_call(matching!(1)).returns(String::from("tea")),
        CatalogMock::note.each_call(matching!(1)).returns(Some(String::from("green"))),
    ));
    assert_eq!((deps.title(1), deps.note(1)), ("tea", Some("green")));
}

#[test]
fn a_default_method_runs_its_body_unless_it_is_mocked() {
    let deps = Unimock::new(CatalogMock::title.each_call(matching!(1)).returns("tea"));
    assert_eq!(deps.heading(1), "TEA");
    let deps = Unimock::new(CatalogMock::heading.each_call(matching!(1)).returns("Sale"));
    assert_eq!(deps.heading(1), "Sale");
}

#[test]
fn a_generic_function_is_mocked_for_each_type() {
    let deps = Unimock::new((
        describe::Fn.with_types::<u8>().each_call(matching!(1)).returns("a byte"),
        describe::Fn.with_types::<bool>().each_call(matching!(true)).returns("a flag"),
    ));
    assert_eq!([deps.describe(1u8), deps.describe(true)], ["a byte", "a flag"]);
}

#[tokio::test]
async fn an_async_mock_returns_the_futures_output() {
    let deps = Unimock::new(fetch::Fn.each_call(matching!(1)).returns(3u32));
    assert_eq!(deps.fetch(1).await, 3);
}

#[test]
#[should_panic(expected = "Price::price")]
fn a_strict_mock_refuses_an_unexpected_call() {
    Unimock::new(()).price(1);
}

#[test]
#[should_panic(expected = "Price::price")]
fn a_mock_that_is_never_called_fails_the_test() {
    drop(Unimock::new(price::Fn.next_call(matching!(1)).returns(1u32)));
}
