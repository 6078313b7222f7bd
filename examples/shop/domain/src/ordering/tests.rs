//! A mock panics on a call that it was not told of, and when one that it was told of never comes.

use unimock::{MockFn, Unimock, matching};

use super::*;
use crate::catalog::look_up::get_order;
use crate::ports::{ClockMock, OrdersMock, ProductsMock};
use crate::{OrderId, Product, ProductId, StorageError, Timestamp};

fn tea() -> Product {
    Product {
        id: ProductId(1),
        name: "Tea".to_owned().try_into().unwrap(),
        price_cents: 450.try_into().unwrap(),
        stock: 5,
    }
}

fn item(id: i64, quantity: i64) -> Item {
    Item { product_id: ProductId(id), quantity: quantity.try_into().unwrap() }
}

fn line(id: i64, quantity: i64, price: i64) -> OrderLine {
    OrderLine {
        product_id: ProductId(id),
        quantity: quantity.try_into().unwrap(),
        price_cents: price.try_into().unwrap(),
    }
}

fn basket(items: &[Item]) -> Basket {
    items.to_vec().try_into().unwrap()
}

#[tokio::test]
async fn an_order_is_reserved_then_stamped_then_stored() {
    let deps = Unimock::new((
        reserve::Fn.next_call(matching!(eq!(&item(1, 2)))).returns(Ok(line(1, 2, 450))),
        reserve::Fn.next_call(matching!(eq!(&item(2, 1)))).returns(Ok(line(2, 1, 1200))),
        ClockMock::now.next_call(matching!()).returns(Timestamp(60)),
        OrdersMock::insert_order
            .next_call(matching!(_))
            .answers(&|_, order| Ok(order.with_id(OrderId(7)))),
    ));

    let order = place_order(&deps, basket(&[item(1, 2), item(2, 1)])).await;

    let expected = Order {
        id: OrderId(7),
        placed_at: Timestamp(60),
        lines: vec![line(1, 2, 450), line(2, 1, 1200)],
        total_cents: 2100,
    };
    assert_eq!(order.unwrap(), expected);
}

#[tokio::test]
async fn an_order_stops_at_the_first_item_that_fails() {
    let deps = Unimock::new(
        reserve::Fn.next_call(matching!(_)).returns(Err(StorageError::new("disk full").into())),
    );

    let result = place_order(&deps, basket(&[item(1, 2), item(2, 1)])).await;

    assert!(matches!(result, Err(Error::Storage(_))));
}

#[tokio::test]
async fn a_shortage_says_how_many_are_left() {
    let deps = Unimock::new((
        ProductsMock::find_product.next_call(matching!(ProductId(1))).returns(Ok(Some(tea()))),
        ProductsMock::take_stock.next_call(matching!(ProductId(1), _)).returns(Ok(false)),
    ));

    let error = reserve(&deps, item(1, 6)).await.unwrap_err();

    assert_eq!(error.to_string(), "too little stock of product 1: 6 requested, 5 available");
}

#[tokio::test]
async fn a_missing_order_is_an_error() {
    let deps =
        Unimock::new(OrdersMock::find_order.next_call(matching!(OrderId(9))).returns(Ok(None)));

    let result = get_order(&deps, OrderId(9)).await;

    assert!(matches!(result, Err(Error::UnknownOrder(OrderId(9)))));
}

/// Only the ports and the clock are mocked: `place_order` and `reserve` both run, with no transaction.
#[tokio::test]
async fn a_spy_runs_every_layer_down_to_the_ports() {
    let spy = Unimock::new_partial((
        ProductsMock::find_product.next_call(matching!(ProductId(1))).returns(Ok(Some(tea()))),
        ProductsMock::take_stock
            .next_call(matching!((ProductId(1), quantity) if quantity.units() == 3))
            .returns(Ok(true)),
        ClockMock::now.next_call(matching!()).returns(Timestamp(60)),
        OrdersMock::insert_order
            .next_call(matching!(_))
            .answers(&|_, order| Ok(order.with_id(OrderId(7)))),
    ));

    let order = spy.place_order(basket(&[item(1, 3)])).await.unwrap();

    assert_eq!(order.lines, [line(1, 3, 450)]);
    assert_eq!(order.total_cents, 1350);
}
